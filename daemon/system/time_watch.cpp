#include "system/time_watch.hpp"

#include <limits>
#include <sys/timerfd.h>

#include <spdlog/spdlog.h>

namespace segmentd {

TimeWatch::TimeWatch(EventLoop& loop, const EventSource::Callback& on_change)
    : clock_fd_(timerfd_create(CLOCK_REALTIME, TFD_CLOEXEC | TFD_NONBLOCK), "timerfd"),
      clock_watch_(loop, clock_fd_.get(), [this, on_change] {
          discard_input(clock_fd_.get());
          arm();
          on_change();
      }) {
    arm();
    try {
        // /etc/localtime is a link that gets replaced, so it is the directory that must be watched.
        zone_watch_.emplace(loop, "/etc", on_change);
    } catch (const std::system_error& error) {
        spdlog::warn("{}; a clock will follow a new time zone only when it next changes", error.what());
    }
}

// A timer that never expires, but is cancelled when the clock is set.
void TimeWatch::arm() const {
    itimerspec far_future{};
    far_future.it_value.tv_sec = std::numeric_limits<time_t>::max();
    const int flags = TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET;
    const int result = timerfd_settime(clock_fd_.get(), flags, &far_future, nullptr);
    if (result != 0 && errno != ECANCELED)
        throw std::system_error(errno, std::generic_category(), "timerfd");
}

} // namespace segmentd
