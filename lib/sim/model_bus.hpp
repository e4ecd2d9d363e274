#pragma once

#include "sim/model.hpp"

#include <optional>

namespace segmentd::sim {

struct Bus {
    enum class Framing {
        strobe,
        start_stop,
        /// Start and stop, and a ninth clock for each byte in which the chip pulls the data line low.
        acknowledged,
    };

    Framing framing = Framing::strobe;
    bool msb_first = false;

    // Minimums.
    Duration clock_low = 400ns;
    Duration clock_high = 400ns;
    Duration period = 1us;
    Duration setup = 100ns;
    Duration hold = 100ns;
    /// On either side of a start or a stop.
    Duration start_stop{};
    Duration ack_pulse{};
    Duration key_period{};
};

/// A chip that takes transfers of whole bytes, and may answer within one.
class BusModel : public Model {
protected:
    explicit BusModel(const Bus& bus) : bus_(bus) {}

    /// The first byte of a transfer.
    virtual void on_command(unsigned byte, Time time) = 0;
    /// Each later byte.
    virtual void on_data(unsigned byte, Time time) = 0;
    virtual void on_clock_period(Duration /*period*/) {}
    virtual void on_transfer_end() {}
    virtual void reset(Time time) = 0;

    /// From on_command(): the chip sends these for the rest of the transfer.
    void answer(std::vector<unsigned> bytes) { transfer_->answer = std::move(bytes); }

private:
    struct Transfer {
        unsigned bytes = 0;
        /// Rises of the clock in this byte, the acknowledgement's included.
        unsigned clocks = 0;
        unsigned byte = 0;
        std::optional<Time> clock_rose;
        Time bit_taken{-1h};
        std::vector<unsigned> answer;
    };

    void on_edge(Pin pin, bool level, Time time) final;
    void on_power_up(Time time) final;

    void on_strobe(bool level, Time time);
    void on_data_edge(bool level, Time time);
    void on_clock_rise(Time time);
    void on_clock_fall(Time time);
    void take_byte(Time time);
    void next_byte();
    void end_transfer(Time time);

    bool strobed() const { return bus_.framing == Bus::Framing::strobe; }
    bool answering() const { return !transfer_->answer.empty() && transfer_->bytes > 0; }
    unsigned bit_mask() const { return bus_.msb_first ? 0x80U >> transfer_->clocks : 1U << transfer_->clocks; }

    Bus bus_;
    std::optional<Transfer> transfer_;
};

} // namespace segmentd::sim
