#pragma once

#include "chips/port.hpp"

namespace segmentd::chips {

using Bytes = std::span<const std::uint8_t>;

enum class BitOrder { lsb_first, msb_first };

/// Frames bytes for a chip that can wait at any bit, so that a transfer fits into whatever gaps there are.
class Bus {
public:
    virtual ~Bus() = default;
    /// The lines have just been requested.
    virtual void start() = 0;
    virtual void send(Bytes bytes) = 0;
    /// Sends a command, and reads the answer in the same transfer.
    virtual void ask(std::uint8_t command, std::span<std::uint8_t> answer) = 0;
    /// Two transfers of one byte, with no pause between them if the bus can help it.
    virtual void send_together(std::uint8_t first, std::uint8_t second) {
        send({&first, 1});
        send({&second, 1});
    }
};

/// A transfer runs from STB low to STB high.
std::unique_ptr<Bus> make_strobe_bus(Port& port, Duration half_period, BitOrder order);

struct StartStop {
    /// Whether the chip pulls DATA low for a ninth clock, and when that is checked.
    enum class Ack {
        none,
        unread,
        where_released, // after a byte that ends in 1, which takes no wait for a slow line to rise
        also_first,     // and after the first byte of every transfer
    };

    Duration half_period;
    BitOrder order;
    Ack ack;
    Duration rise; // of DATA, once it is let go
};

/// A transfer runs between the start and stop conditions of I²C. A chip that does not answer fails the port.
std::unique_ptr<Bus> make_start_stop_bus(Port& port, const StartStop& framing);

/// So that bit 0 is the first on the wire.
constexpr std::uint8_t in_order(std::uint8_t byte, BitOrder order) {
    if (order == BitOrder::lsb_first)
        return byte;
    unsigned bits = (byte & 0x0FU) << 4 | byte >> 4;
    bits = (bits & 0x33) << 2 | (bits >> 2 & 0x33);
    return static_cast<std::uint8_t>((bits & 0x55) << 1 | (bits >> 1 & 0x55));
}

} // namespace segmentd::chips
