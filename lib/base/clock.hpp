#pragma once

#include <chrono>
#include <ctime>

namespace segmentd {

using namespace std::chrono_literals;

using Duration = std::chrono::nanoseconds;
/// A reading of CLOCK_MONOTONIC, where it comes from a Clock and times edges. The daemon's main thread uses
/// CLOCK_BOOTTIME instead, so that timers and expiry count the time for which the system sleeps.
using Time = std::chrono::time_point<std::chrono::steady_clock, Duration>;

using WallTime = std::chrono::time_point<std::chrono::system_clock, Duration>;

/// One moment, on both clocks.
struct Now {
    Time steady;
    WallTime wall;
};

inline constexpr Time never = Time::max();

/// The first multiple of `period` after `now`. Work that is aligned in this way shares its wake-ups and cannot drift.
constexpr Time next_multiple(Time now, Duration period) {
    return Time{(now.time_since_epoch() / period + 1) * period};
}

timespec to_timespec(Time time);

/// The main thread's time, on CLOCK_BOOTTIME.
Time steady_now();
/// The main thread's time, and the date.
Now current_time();
/// Puts a recent reading of CLOCK_MONOTONIC on CLOCK_BOOTTIME.
Time steady_time_of(Time monotonic);

/// Time as the real-time thread sees it. Tests supply one that they control.
class Clock {
public:
    virtual ~Clock() = default;
    virtual Time now() = 0;
    /// For pulse widths, which are far shorter than a wake-up. Returns the time reached.
    virtual Time spin_until(Time time) = 0;
    virtual void sleep_until(Time time) = 0;
};

class MonotonicClock final : public Clock {
public:
    Time now() override;
    Time spin_until(Time time) override;
    void sleep_until(Time time) override;
};

} // namespace segmentd
