#pragma once

#include "base/clock.hpp"
#include "gpio/port.hpp"

#include <algorithm>
#include <cstdint>

namespace segmentd::chips {

/// The scan deadlines that other chips' transfers must fit between.
class Gaps {
public:
    virtual ~Gaps() = default;
    /// When the present gap ends.
    Time deadline() const { return deadline_; }
    /// Sleeps until then, and does what is due.
    virtual void serve() = 0;

protected:
    Time deadline_ = never;
};

/// A driver's view of its pins: writes that keep their distance, and time in which to make them.
class Wire {
public:
    Wire(gpio::Port port, Clock& clock, Gaps& gaps) : port_(std::move(port)), clock_(clock), gaps_(gaps) {}

    /// Makes an edge no earlier than `not_before`. Returns its time, or the distant past if no line changed.
    Time set(unsigned pins, unsigned levels, Time not_before = {}) {
        if (error_ != 0)
            return {};
        // An edge lies somewhere inside its system call. The end of one call and the start of the next add up to
        // about one call, so that much of every pulse passes without waiting.
        const Time due = not_before - inherent_delay();
        const Time started = now_ < due ? now_ = clock_.spin_until(due) : now_;
        const int writes = port_.set(pins, levels);
        if (writes <= 0) {
            error_ = -writes;
            return {};
        }
        now_ = clock_.now();
        earliest_edge_ = started;
        writes_ += static_cast<unsigned>(writes);
        const Duration took = now_ - started;
        fastest_ = std::min(fastest_, took);
        typical_ += (std::min(took, 2 * typical_ + 100ns) - typical_) / 16;
        return now_;
    }

    /// Marks the latest edge, for longest_since().
    Time mark() const { return earliest_edge_; }
    /// An upper bound for the time from a marked edge to the latest one.
    Duration longest_since(Time mark) const { return now_ - mark - inherent_delay(); }

    /// Whether `writes`, each at least `spacing` long, can be made undisturbed. Waits for one scan edge at most.
    bool try_room(unsigned writes, Duration spacing) {
        return fits(writes, spacing) || (wait_for_gap(), fits(writes, spacing));
    }

    /// Waits for a gap that is long enough. Where there is none, the scan is late rather than the transfer lost.
    void make_room(unsigned writes, Duration spacing) {
        constexpr unsigned patience = 20;
        for (unsigned edges = 0; edges < patience && !try_room(writes, spacing); ++edges) {
        }
    }

    /// Call after time has passed elsewhere.
    void resume() { now_ = clock_.now(); }

    Time now() const { return now_; }
    Duration typical_write() const { return typical_; }
    std::uint64_t writes() const { return writes_; }
    /// The errno of the first write that failed. Nothing is written after it.
    int error() const { return error_; }

    void count_retry() { ++retries_; }
    std::uint64_t retries() const { return retries_; }

private:
    Duration inherent_delay() const {
        // Pins may lie on gpiochips of different speeds, so trust nothing until each has been written.
        constexpr unsigned warm_up = 20;
        return writes_ < warm_up ? 0ns : fastest_ - fastest_ / 8;
    }

    bool fits(unsigned writes, Duration spacing) const {
        return gaps_.deadline() == never ||
               now_ + std::max(typical_, spacing) * (writes + writes / 4 + 2) <= gaps_.deadline();
    }

    void wait_for_gap() {
        gaps_.serve();
        resume();
    }

    gpio::Port port_;
    Clock& clock_;
    Gaps& gaps_;
    Time now_;
    Time earliest_edge_;
    Duration fastest_ = 1s;
    Duration typical_ = 1us;
    std::uint64_t writes_ = 0;
    std::uint64_t retries_ = 0;
    int error_ = 0;
};

} // namespace segmentd::chips
