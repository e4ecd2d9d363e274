#pragma once

#include "bench.hpp"

namespace segmentd::bench {

/// The way public drivers work: one line a call, three calls a bit, and everything again on each update.
/// It waits between bits only for the TM1637.
class Baseline {
public:
    Baseline(gpio::Backend& backend, unsigned first_line, unsigned lines);

    void show_1616(const Frame& frame);
    void show_33616(const Frame& frame);
    /// With a sleep of 10 µs after each call, for the sake of slow boards.
    void show_1637(const Frame& frame);
    /// A chain of as many chips as the frame has blocks of 8 × 8.
    void show_7219(const Frame& frame);
    void show_1642_digit(const Frame& frame, unsigned grid);

    std::uint64_t writes() const { return writes_; }

private:
    enum Line { clock, data, strobe };

    void set(Line line, bool level);
    void clock_in(bool bit);

    std::vector<std::unique_ptr<gpio::Request>> lines_;
    std::uint64_t writes_ = 0;
};

} // namespace segmentd::bench
