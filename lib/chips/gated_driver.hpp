#pragma once

#include "chips/led_array.hpp"

#include <algorithm>
#include <utility>

namespace segmentd::chips {

/// Neighbouring pins of a port, which lead to one side of the LEDs.
struct LedLines {
    unsigned first = 0;
    unsigned count = 0;
    bool on_high = true;

    /// Turns on the lines that have a bit in `on`, and the others off. Returns what Port::set() does.
    Time set(Port& port, unsigned on, Time not_before) const {
        return port.set(((1U << count) - 1) << first, (on_high ? on : ~on) << first, not_before);
    }
};

/// Drives LEDs that have one side, the gate, on the host's lines. The lines of one write do not move together, so
/// between two turns the gate is shut while the other side changes. Nothing of one turn then shows in the next.
///
/// `Outputs` is that other side. It has start(), choose(bits), shift(until), latch(at) and shift_time(write), which
/// work as a ScanDriver's do.
template <typename Outputs>
class GatedDriver final : public ScanDriver {
public:
    /// A block's one line is on the gate if `gate_is_scanned`, and otherwise its other lines are.
    GatedDriver(Port& port, LedLines gate, bool gate_is_scanned, Outputs outputs, std::vector<LedArray::Block> blocks)
        : port_(port), gate_(gate), gate_is_scanned_(gate_is_scanned), outputs_(std::move(outputs)),
          blocks_(std::move(blocks)) {}

    void start() override {
        gate_.set(port_, 0, {});
        outputs_.start();
    }

    void choose_word(unsigned turn, const Word& word) override {
        const LedArray::Block& block = blocks_[turn];
        const unsigned one_line = 1U << block.line;
        const unsigned lines = word.low_bits() << block.first;
        const bool goes_on = lit_ && turn == turn_;
        turn_ = turn;
        next_gate_ = gate_is_scanned_ ? one_line : lines;
        if (goes_on && !gate_is_scanned_) {
            change_ = Change::gate;
            return;
        }
        outputs_.choose(gate_is_scanned_ ? lines : one_line);
        change_ = goes_on ? Change::outputs : Change::both;
    }

    void choose_blank(unsigned /*next_turn*/) override {
        next_gate_ = 0;
        change_ = Change::gate;
    }

    // A freed gate may drift open, so the other side goes dark too.
    void choose_dark() override {
        next_gate_ = 0;
        outputs_.choose(0);
        change_ = Change::both;
    }

    bool shift(Time until) override {
        if (change_ == Change::gate)
            return true;
        if (!outputs_.shift(until))
            return false;
        if (!lit_) {
            outputs_.latch({});
            change_ = Change::gate;
        }
        return true;
    }

    Time latch(Time at) override {
        if (change_ == Change::outputs)
            outputs_.latch(at);
        else if (change_ == Change::gate)
            gate_.set(port_, next_gate_, at);
        else
            change_turn(at);
        lit_ = next_gate_ != 0;
        return std::max(port_.likely_end(), at);
    }

    ScanCosts costs(Duration write) const override {
        const Duration edge = write + thread_time(write);
        const Duration word = outputs_.shift_time(write) + edge;
        const Duration change = 2 * step_time(write);
        return {
            .word = gate_is_scanned_ ? word : edge,
            .usual_word = outputs_.shift_time(write) + write + change,
            .blank = edge,
            .gap = word + change / 2,
            .change = change,
        };
    }

private:
    enum class Change { gate, outputs, both };

    /// What the thread does between two edges, besides writing.
    static Duration thread_time(Duration write) { return std::max<Duration>(write * 3 / 2, 1us); }
    /// A transistor takes about a microsecond to turn off.
    static Duration step_time(Duration write) { return std::max<Duration>(write, 1us); }

    // It takes as long when the outputs stay as they are, or the light would depend on the picture.
    void change_turn(Time at) {
        const Duration step = step_time(port_.typical_write());
        const Time shut = gate_.set(port_, 0, at);
        outputs_.latch(shut + step);
        gate_.set(port_, next_gate_, shut + 2 * step);
    }

    Port& port_;
    LedLines gate_;
    bool gate_is_scanned_;
    Outputs outputs_;
    std::vector<LedArray::Block> blocks_;
    bool lit_ = false;  // the gate is open
    unsigned turn_ = 0; // of the latest word
    Change change_ = Change::gate;
    unsigned next_gate_ = 0;
};

} // namespace segmentd::chips
