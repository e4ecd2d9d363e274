#include "chips/bus.hpp"

namespace segmentd::chips {
namespace {

constexpr Duration shortest_strobe = 1100ns; // 1 µs, and a margin
constexpr unsigned writes_per_bit = 3;       // at worst, with CLK and DATA in different requests

// DATA changes in the write that lowers CLK, so a bit takes two writes.
class StrobeBus final : public Bus {
public:
    StrobeBus(Port& port, Duration half, BitOrder order)
        : port_(port), half_(half), strobe_(std::max(shortest_strobe, 2 * half)), order_(order) {}

    // Requesting the lines may have been what ended a transfer.
    void start() override {
        clock_rose_ = port_.now() + strobe_;
        strobe_rose_ = clock_rose_;
    }

    void send(Bytes bytes) override { transfer(bytes, Pauses::allowed); }

    void ask(std::uint8_t command, std::span<std::uint8_t> answer) override {
        constexpr Duration turn_round = 2200ns; // 2 µs, and a margin
        const Duration rise = 4 * half_;        // through the pull-up, after CLK falls
        // DATA is left as it was found, or the next transfer's count of writes would tell of this one.
        const bool was_high = port_.driven_high(DATA);
        select(Pauses::allowed);
        shift(in_order(command, order_), Pauses::allowed);
        port_.make_room(2 * writes_per_bit, half_);
        port_.release(DATA, clock_rose_ + half_);
        clock_rose_ += turn_round;
        for (std::uint8_t& byte : answer) {
            unsigned bits = 0;
            for (unsigned bit = 0; bit < 8; ++bit) {
                port_.make_room(2 * writes_per_bit, half_);
                const Time fell = port_.set(CLK, 0, clock_rose_ + half_);
                clock_rose_ = port_.set(CLK, CLK, fell + half_);
                bits |= (port_.read(DATA, fell + rise) ? 1U : 0U) << bit;
            }
            byte = in_order(static_cast<std::uint8_t>(bits), order_);
        }
        deselect();
        port_.take_back(DATA, was_high, {});
    }

    void send_together(std::uint8_t first, std::uint8_t second) override {
        port_.make_room(2 * (8 * writes_per_bit + 2), half_);
        transfer({&first, 1}, Pauses::forbidden);
        transfer({&second, 1}, Pauses::forbidden);
    }

private:
    enum class Pauses { allowed, forbidden };

    void transfer(Bytes bytes, Pauses pauses) {
        select(pauses);
        for (const std::uint8_t byte : bytes)
            shift(in_order(byte, order_), pauses);
        deselect();
    }

    void select(Pauses pauses) {
        if (pauses == Pauses::allowed)
            port_.make_room(1, strobe_);
        clock_rose_ = std::max(clock_rose_, port_.set(STB, 0, strobe_rose_ + strobe_));
    }

    void deselect() { strobe_rose_ = port_.set(STB, STB, clock_rose_ + strobe_); }

    void shift(std::uint8_t byte, Pauses pauses) {
        if (port_.outlasts(half_) && (pauses == Pauses::forbidden || port_.fits(8 * writes_per_bit + 1, half_))) {
            shift_untimed(byte);
            return;
        }
        for (unsigned bit = 0; bit < 8; ++bit) {
            if (pauses == Pauses::allowed)
                port_.make_room(writes_per_bit + 1, half_);
            const Time fell = port_.set(CLK | DATA, (byte >> bit & 1) * DATA, clock_rose_ + half_);
            clock_rose_ = port_.set(CLK, CLK, fell + half_);
        }
    }

    void shift_untimed(std::uint8_t byte) {
        for (unsigned bit = 0; bit < 7; ++bit) {
            port_.set_untimed(CLK | DATA, (byte >> bit & 1) * DATA);
            port_.set_untimed(CLK, CLK);
        }
        port_.set_untimed(CLK | DATA, (byte >> 7) * DATA);
        clock_rose_ = port_.set(CLK, CLK);
    }

    Port& port_;
    Duration half_;
    Duration strobe_;
    BitOrder order_;
    Time clock_rose_;
    Time strobe_rose_;
};

} // namespace

std::unique_ptr<Bus> make_strobe_bus(Port& port, Duration half_period, BitOrder order) {
    return std::make_unique<StrobeBus>(port, half_period, order);
}

} // namespace segmentd::chips
