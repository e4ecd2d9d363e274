#include "sim/model_led_board.hpp"

#include <memory>
#include <vector>

namespace segmentd::sim {
namespace {

/// Minimums.
struct RegisterTiming {
    Duration pulse; // of either clock, high or low
    Duration period;
    Duration setup;
    Duration hold;
    Duration shift_to_latch;
};

// There are no figures for 3.3 V, so these are for 2 V. The hold time is NXP's, and the rest are TI's.
constexpr RegisterTiming hc595_timing{
    .pulse = 100ns, .period = 200ns, .setup = 125ns, .hold = 3ns, .shift_to_latch = 94ns};
constexpr RegisterTiming tpic6c596_timing{
    .pulse = 40ns, .period = 100ns, .setup = 15ns, .hold = 15ns, .shift_to_latch = 0ns};

unsigned registers_on(const LedBoard& board) {
    if (board.shape == LedBoard::Shape::register_per_digit)
        return board.grids;
    return board.shape == LedBoard::Shape::segment_register ? 1 : 2;
}

/// A chain of 74HC595s or TPIC6C596s, with output enable tied low and clear tied high.
class Model595 final : public LedBoardModel {
public:
    explicit Model595(const LedBoard& board)
        : LedBoardModel(board), timing_(board.chip == LedBoard::Chip::hc595 ? hc595_timing : tpic6c596_timing),
          shifted_(registers_on(board)), outputs_(registers_on(board)) {
        fill_with_junk(Time{-1h});
    }

private:
    /// A byte for each register, the nearest to the host first. Bit n is Qn.
    using Bytes = std::vector<unsigned>;

    LedSet switched_on() const override {
        if (board().shape == LedBoard::Shape::segment_register)
            return crossings(segments_on(0), grid_lines_on());
        if (board().shape == LedBoard::Shape::grids_then_segments)
            return crossings(segments_on(1), grids_on(0));
        if (board().shape == LedBoard::Shape::segments_then_grids)
            return crossings(segments_on(0), grids_on(1));
        LedSet digits(outputs_.size());
        for (unsigned chip = 0; chip < digits.size(); ++chip)
            digits[chip] = segments_on(chip);
        return digits;
    }

    unsigned segments_on(unsigned chip) const {
        const unsigned on = board().segments_on_high ? outputs_[chip] : ~outputs_[chip];
        return on & ((1U << board().segments) - 1);
    }

    unsigned grids_on(unsigned chip) const { return board().grids_on_high ? outputs_[chip] : ~outputs_[chip]; }

    bool scrambled() const override { return scrambled_; }

    void on_power_up(Time time) override { on_noise(time); }

    void on_noise(Time time) override {
        scrambled_ = true;
        fill_with_junk(time);
    }

    void fill_with_junk(Time time) {
        for (unsigned& byte : shifted_)
            byte = random(256);
        for (unsigned& byte : outputs_)
            byte = random(256);
        before_shift_ = shifted_;
        junk_bits_ = 8 * shifted_.size();
        update(Cause::fault, time);
    }

    void on_edge(Pin pin, bool level, Time time) override {
        if (pin == Pin::data) {
            require(time - clock_rose_ >= timing_.hold, "hold-time");
        } else if (pin == Pin::clock) {
            require(time - last_edge(Pin::clock) >= timing_.pulse, "clock-pulse");
            if (level)
                shift(time);
        } else {
            require(time - last_edge(Pin::strobe) >= timing_.pulse, "strobe-pulse");
            if (level)
                latch(time);
        }
    }

    void shift(Time time) {
        require(time - clock_rose_ >= timing_.period, "clock-rate");
        require(time - last_edge(Pin::data) >= timing_.setup, "setup-time");
        require(!rising(Pin::data), "data-still-rising");
        require(time != latched_, "clocks-together");
        clock_rose_ = time;
        before_shift_ = shifted_;
        unsigned carry = high(Pin::data) ? 1 : 0;
        for (unsigned& byte : shifted_) {
            const unsigned bits = byte << 1 | carry;
            byte = bits & 0xFF;
            carry = bits >> 8;
        }
        if (junk_bits_ > 0)
            --junk_bits_;
    }

    void latch(Time time) {
        const bool together = time == clock_rose_;
        require(!together, "clocks-together");
        require(together || time - clock_rose_ >= timing_.shift_to_latch, "clock-to-strobe");
        require_unless_disturbed(junk_bits_ == 0, "latched-junk");
        latched_ = time;
        outputs_ = together ? before_shift_ : shifted_;
        if (junk_bits_ == 0)
            scrambled_ = false;
        update(Cause::host, time);
    }

    RegisterTiming timing_;
    Bytes shifted_;
    /// What a latch gets if it rises together with the shift clock.
    Bytes before_shift_;
    Bytes outputs_;
    /// What a power-up or noise left in the chain, and has not been shifted out yet.
    std::size_t junk_bits_ = 0;
    /// The outputs hold junk from a fault. That of the first power-up is left out, since the host must expect it.
    bool scrambled_ = false;
    Time clock_rose_{-1h};
    Time latched_{-1h};
};

} // namespace

std::unique_ptr<LedBoardModel> make_shift_register_model(const LedBoard& board) {
    return std::make_unique<Model595>(board);
}

} // namespace segmentd::sim
