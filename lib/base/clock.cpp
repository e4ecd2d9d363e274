#include "base/clock.hpp"

#include <cerrno>

namespace segmentd {

timespec to_timespec(Time time) {
    timespec result{};
    result.tv_sec = static_cast<time_t>(time.time_since_epoch() / 1s);
    result.tv_nsec = static_cast<long>((time.time_since_epoch() % 1s).count());
    return result;
}

Time MonotonicClock::now() {
    timespec time; // NOLINT(*-member-init): read after every write to a line
    clock_gettime(CLOCK_MONOTONIC, &time);
    return Time{std::chrono::seconds{time.tv_sec} + Duration{time.tv_nsec}};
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
