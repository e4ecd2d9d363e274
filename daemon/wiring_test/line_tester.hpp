#pragma once

#include "wiring_test/line_findings.hpp"

namespace segmentd::wiring_test {

/// Holds a display's lines, and moves them one at a time. Those that lead to LEDs stay at rest meanwhile, so no LED of
/// a bare display ever has both of its ends switched on. Every member throws gpio::LineError.
class LineTester {
public:
    /// Each line starts as an input, pulled towards its rest level.
    LineTester(const Subject& subject, gpio::Backend& backend);
    LineTester(const LineTester&) = delete;
    LineTester& operator=(const LineTester&) = delete;
    ~LineTester();

    /// What each line does when it is pulled up and down.
    std::vector<LineResponse> try_pulls();
    /// The usual time of one write. It drives the lines.
    Duration time_a_write();
    /// Brings every line to rest, and then drives this one to `level`.
    void hold(std::size_t line, bool level);
    /// Pulses each line so many times while the others are high at the chip. Whichever is the clock shifts in ones.
    /// Only for a chip whose descriptor asks for it.
    void clock_in_ones(unsigned count);

private:
    /// Leaves the line pulled towards `level`.
    LineResponse::Attempt try_level(std::size_t line, bool level);
    void rest_all();
    void drive(std::size_t line, bool level);
    void pull(std::size_t line, bool up);
    bool read(std::size_t line);
    std::vector<bool> read_all();
    int checked(std::size_t line, int result) const;

    const Subject& subject_;
    std::vector<std::unique_ptr<gpio::Request>> requests_; // one for each line
    MonotonicClock clock_;
};

} // namespace segmentd::wiring_test
