#include "base/clock.hpp"

#include <cerrno>

namespace segmentd {
namespace {

Time read_clock(clockid_t clock) {
    timespec time; // NOLINT(*-member-init): read after every write to a line
    clock_gettime(clock, &time);
    return Time{std::chrono::seconds{time.tv_sec} + Duration{time.tv_nsec}};
}

} // namespace

timespec to_timespec(Time time) {
    timespec result{};
    result.tv_sec = static_cast<time_t>(time.time_since_epoch() / 1s);
    result.tv_nsec = static_cast<long>((time.time_since_epoch() % 1s).count());
    return result;
}

Time steady_now() {
    return read_clock(CLOCK_BOOTTIME);
}

Now current_time() {
    return {steady_now(), std::chrono::system_clock::now()};
}

Time steady_time_of(Time monotonic) {
    // In this order, a delay between the readings cannot put the result in the future.
    const Time now = steady_now();
    return now - (read_clock(CLOCK_MONOTONIC) - monotonic);
}

Time MonotonicClock::now() {
    return read_clock(CLOCK_MONOTONIC);
}

Time MonotonicClock::spin_until(Time time) {
    Time reached = now();
    while (reached < time)
        reached = now();
    return reached;
}

void MonotonicClock::sleep_until(Time time) {
    const timespec until = to_timespec(time);
    while (clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, nullptr) == EINTR) {
    }
}

} // namespace segmentd
