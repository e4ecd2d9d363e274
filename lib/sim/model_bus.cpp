#include "sim/model_bus.hpp"

namespace segmentd::sim {

void BusModel::on_power_up(Time time) {
    transfer_.reset();
    reset(time);
}

void BusModel::on_edge(Pin pin, bool level, Time time) {
    if (pin == Pin::strobe) {
        if (strobed())
            on_strobe(level, time);
        return;
    }
    if (!strobed())
        require(time != last_edge(pin == Pin::clock ? Pin::data : Pin::clock), "simultaneous-edges");
    if (pin == Pin::data) {
        on_data_edge(level, time);
    } else if (transfer_) {
        require(time - last_edge(Pin::clock) >= (level ? bus_.clock_low : bus_.clock_high), "clock-pulse");
        // Without a strobe, it could pass for a stop at any time while the clock is high.
        if (!strobed() || (level && !answering()))
            require(!rising(Pin::data), "data-still-rising");
        if (level)
            on_clock_rise(time);
        else
            on_clock_fall(time);
    }
}

void BusModel::on_strobe(bool level, Time time) {
    require(time - last_edge(Pin::strobe) >= 1us, "strobe-pulse");
    if (transfer_ && transfer_->clock_rose)
        require(time - *transfer_->clock_rose >= 1us, "clock-to-strobe");
    end_transfer(time);
    if (!level)
        transfer_ = Transfer{};
}

void BusModel::on_data_edge(bool level, Time time) {
    if (strobed()) {
        require(!transfer_ || time - transfer_->bit_taken >= bus_.hold, "hold-time");
        return;
    }
    const bool starts = high(Pin::clock) && !level;
    if (!transfer_ && !starts)
        return;
    require(time - last_edge(Pin::clock) >= bus_.hold, "hold-time");
    if (!high(Pin::clock))
        return;
    require(time - last_edge(Pin::clock) >= bus_.start_stop, "start-stop-time");
    end_transfer(time);
    if (starts)
        transfer_ = Transfer{};
}

void BusModel::on_clock_rise(Time time) {
    Transfer& transfer = *transfer_;
    if (transfer.clock_rose) {
        const Duration period = time - *transfer.clock_rose;
        require(period >= bus_.period, "clock-rate");
        require(!answering() || transfer.clocks == 0 || period >= bus_.key_period, "key-clock-rate");
        on_clock_period(period);
    }
    transfer.clock_rose = time;
    if (!answering() && transfer.clocks < 8) {
        require(time - last_edge(Pin::data) >= bus_.setup, "setup-time");
        transfer.bit_taken = time;
        transfer.byte |= high(Pin::data) ? bit_mask() : 0;
    }
    ++transfer.clocks;
    if (transfer.clocks == 8 && bus_.framing != Bus::Framing::acknowledged) {
        take_byte(time);
        next_byte();
    }
}

void BusModel::on_clock_fall(Time time) {
    Transfer& transfer = *transfer_;
    if (!strobed() && !transfer.clock_rose)
        require(time - last_edge(Pin::data) >= bus_.start_stop, "start-stop-time");
    if (transfer.clocks == 8) {
        if (transfer.bytes == 0 && loses_ack()) {
            transfer_.reset();
            return;
        }
        take_byte(time);
        pull_data(true, time);
        return;
    }
    if (transfer.clocks == 9) {
        require(time - *transfer.clock_rose >= bus_.ack_pulse, "ack-pulse");
        next_byte();
    }
    if (strobed() && answering() && transfer.bytes == 1 && transfer.clocks == 0)
        require(time - *transfer.clock_rose >= 2us, "key-wait");
    const bool sends = answering() && transfer.bytes <= transfer.answer.size();
    pull_data(sends && (transfer.answer[transfer.bytes - 1] & bit_mask()) == 0, time, strobed() ? 300ns : 0ns);
}

void BusModel::take_byte(Time time) {
    if (transfer_->bytes == 0)
        on_command(transfer_->byte, time);
    else if (answering())
        require(transfer_->bytes <= transfer_->answer.size(), "read-too-long");
    else
        on_data(transfer_->byte, time);
}

void BusModel::next_byte() {
    ++transfer_->bytes;
    transfer_->clocks = transfer_->byte = 0;
}

void BusModel::end_transfer(Time time) {
    if (!transfer_)
        return;
    // Making a stop condition takes one more clock.
    require(transfer_->clocks <= (strobed() ? 0U : 1U), "partial-byte");
    transfer_.reset();
    pull_data(false, time);
    on_transfer_end();
}

} // namespace segmentd::sim
