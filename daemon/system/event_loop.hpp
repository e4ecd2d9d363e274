#pragma once

#include "base/clock.hpp"
#include "base/handle.hpp"

#include <functional>

#include <systemd/sd-event.h>

namespace segmentd {

class EventLoop {
public:
    EventLoop();

    /// Returns the code given to exit().
    int run();
    void exit(int code) { sd_event_exit(get(), code); }

    sd_event* get() const { return event_.get(); }

private:
    Handle<sd_event, sd_event_unref> event_;
};

/// Calls back for as long as it lives. An exception from the callback ends the daemon in good order.
class EventSource {
public:
    using Callback = std::function<void()>;

    EventSource(const EventSource&) = delete;
    EventSource& operator=(const EventSource&) = delete;

protected:
    using SourceHandle = Handle<sd_event_source, sd_event_source_disable_unref>;

    explicit EventSource(Callback callback) : callback_(std::move(callback)) {}
    ~EventSource() = default;

    template <typename... Details>
    static int dispatch(sd_event_source* source, Details... /*details*/, void* self) {
        return static_cast<EventSource*>(self)->call(source);
    }

    SourceHandle source_;

private:
    int call(sd_event_source* source) const noexcept;

    Callback callback_;
};

class Timer final : public EventSource {
public:
    Timer(EventLoop& loop, Callback callback);

    /// Fires once, by steady_now(). `never` disarms it.
    void set(Time time);
    /// Sets the timer, unless it is already due sooner.
    void set_no_later_than(Time time) { set(std::min(time, due_)); }

private:
    Time due_ = never;
};

class ReadWatch final : public EventSource {
public:
    ReadWatch(EventLoop& loop, int fd, Callback callback);
};

/// The signal must be blocked in every thread.
class SignalWatch final : public EventSource {
public:
    SignalWatch(EventLoop& loop, int signal, Callback callback);
};

} // namespace segmentd
