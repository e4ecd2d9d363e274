#include "system/event_loop.hpp"

#include "sdbus.hpp"

#include <spdlog/spdlog.h>

namespace segmentd {

EventLoop::EventLoop() : event_(acquire<decltype(event_)>("cannot make an event loop", sd_event_new)) {}

int EventLoop::run() {
    return check(sd_event_loop(get()), "the event loop failed");
}

int EventSource::call(sd_event_source* source) const noexcept {
    sd_event* event = sd_event_source_get_event(source);
    try {
        callback_();
    } catch (const std::exception& error) {
        spdlog::error("{}", error.what());
        sd_event_exit(event, EXIT_FAILURE);
    }
    return 0;
}

Timer::Timer(EventLoop& loop, Callback callback)
    : EventSource([this, callback = std::move(callback)] {
          due_ = never;
          callback();
      }) {
    constexpr std::uint64_t accuracy_us = 1; // the default is a quarter of a second
    source_ = acquire<SourceHandle>("cannot make a timer", [&](auto source) {
        return sd_event_add_time(loop.get(), source, CLOCK_BOOTTIME, UINT64_MAX, accuracy_us, dispatch<std::uint64_t>,
                                 static_cast<EventSource*>(this));
    });
}

void Timer::set(Time time) {
    // The displays are still being stopped when the loop has ended.
    if (time == due_ || sd_event_get_state(sd_event_source_get_event(source_.get())) == SD_EVENT_FINISHED)
        return;
    due_ = time;
    if (time != never) {
        const auto microseconds = std::chrono::ceil<std::chrono::microseconds>(time.time_since_epoch()).count();
        check(sd_event_source_set_time(source_.get(), static_cast<std::uint64_t>(microseconds)), "timer");
    }
    check(sd_event_source_set_enabled(source_.get(), time == never ? SD_EVENT_OFF : SD_EVENT_ONESHOT), "timer");
}

ReadWatch::ReadWatch(EventLoop& loop, int fd, Callback callback) : EventSource(std::move(callback)) {
    source_ = acquire<SourceHandle>("cannot watch a file", [&](auto source) {
        return sd_event_add_io(loop.get(), source, fd, EPOLLIN, dispatch<int, std::uint32_t>,
                               static_cast<EventSource*>(this));
    });
}

SignalWatch::SignalWatch(EventLoop& loop, int signal, Callback callback) : EventSource(std::move(callback)) {
    source_ = acquire<SourceHandle>("cannot watch a signal", [&](auto source) {
        return sd_event_add_signal(loop.get(), source, signal, dispatch<const signalfd_siginfo*>,
                                   static_cast<EventSource*>(this));
    });
}

} // namespace segmentd
