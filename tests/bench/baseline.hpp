#pragma once

#include "bench.hpp"

#include <thread>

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

/// The way starter kits' scripts scan: an ordinary thread, one line a call, and a sleep for each digit.
class KitScript {
public:
    enum class Shape {
        bare,          // eight segment lines, and then four digit lines
        one_register,  // clock, data and latch, and then four digit lines
        two_registers, // clock, data and latch
    };

    KitScript(gpio::Backend& backend, Shape shape, std::vector<std::uint8_t> digits);

    /// Scans until the thread is stopped, sleeping for `pass` in each round of the digits.
    std::jthread run(Duration pass);
    double writes_for_a_digit() const { return static_cast<double>(writes_) / static_cast<double>(digits_shown_); }

private:
    void set(unsigned line, bool level);
    void send(std::initializer_list<unsigned> bytes);
    void show(unsigned digit);

    Shape shape_;
    std::vector<std::uint8_t> digits_;
    std::vector<std::unique_ptr<gpio::Request>> lines_;
    std::uint64_t writes_ = 0;
    std::uint64_t digits_shown_ = 0;
};

} // namespace segmentd::bench
