#pragma once

#include "base/clock.hpp"
#include "gpio/port.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>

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
        // An edge lies somewhere inside its system call. The end of one call and the start of the next add up to
        // about one call, so that much of every pulse passes without waiting.
        if (const Time due = not_before - inherent_delay_; now_ < due)
            restart_at(clock_.spin_until(due));
        const unsigned earlier_writes = untimed_writes_;
        set_untimed(pins, levels);
        if (untimed_writes_ == earlier_writes)
            return {};
        earliest_edge_ = now_ + earlier_writes * inherent_delay_;
        const Time finished = clock_.now();
        note_write_time((finished - now_) / (earlier_writes + 1));
        restart_at(finished);
        return now_;
    }

    /// Whether writes are so slow that no pulse can be shorter than `width`, even if the CPU doubles its speed.
    bool outlasts(Duration width) const { return inherent_delay_ >= 2 * width; }

    /// Saves reading the clock, between pulses that the writes outlast. A set() must follow before long.
    [[gnu::always_inline]] void set_untimed(unsigned pins, unsigned levels) {
        if (error_ != 0)
            return;
        if (const int writes = port_.set(pins, levels); writes >= 0)
            untimed_writes_ += static_cast<unsigned>(writes);
        else
            error_ = -writes;
    }

    /// Marks the latest edge, for longest_since().
    Time mark() const { return earliest_edge_; }
    /// An upper bound for the time from a marked edge to the latest one.
    Duration longest_since(Time mark) const { return now_ - mark - inherent_delay_; }

    /// Whether `writes`, each at least `spacing` long, can be made undisturbed. Waits for one scan edge at most.
    bool try_room(unsigned writes, Duration spacing) {
        return fits(writes, spacing) || (wait_for_gap(), fits(writes, spacing));
    }

    /// Waits for a gap that is long enough. Where there is none, the scan is late rather than the transfer lost.
    void make_room(unsigned writes, Duration spacing) {
        // Waiting long and in vain for every bit would hold up the whole thread.
        const unsigned patience = found_room_ ? 20 : 1;
        found_room_ = false;
        for (unsigned edges = 0; edges < patience && !found_room_; ++edges)
            found_room_ = try_room(writes, spacing);
    }

    /// Call after time has passed elsewhere.
    void resume() { restart_at(clock_.now()); }

    Time now() const { return now_; }
    Duration typical_write() const { return typical_; }
    std::uint64_t writes() const { return writes_ + untimed_writes_; }
    /// The errno of the first write that failed. Nothing is written after it.
    int error() const { return error_; }

    void count_retry() { ++retries_; }
    std::uint64_t retries() const { return retries_; }

private:
    void restart_at(Time time) {
        now_ = time;
        writes_ += std::exchange(untimed_writes_, 0);
    }

    void note_write_time(Duration took) {
        typical_ += (std::min(took, 2 * typical_ + 100ns) - typical_) / 16;
        fastest_ = std::min(fastest_, took);
        // Pins may lie on gpiochips of different speeds, so trust nothing until each has been written.
        constexpr unsigned warm_up = 20;
        if (writes_ >= warm_up)
            inherent_delay_ = fastest_ - fastest_ / 16;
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
    Duration inherent_delay_{};
    unsigned untimed_writes_ = 0; // since now_
    std::uint64_t writes_ = 0;
    std::uint64_t retries_ = 0;
    bool found_room_ = true;
    int error_ = 0;
};

} // namespace segmentd::chips
