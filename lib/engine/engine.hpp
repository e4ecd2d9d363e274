#pragma once

#include "base/handle.hpp"
#include "engine/worker.hpp"

#include <string>

namespace segmentd::engine {

struct RealTimeOptions {
    int priority = 49; // just below the kernel's interrupt threads; 0 for an ordinary thread
    std::optional<unsigned> cpu;

    bool operator==(const RealTimeOptions&) const = default;
};

/// The real-time thread, which owns all lines. A write to an expander sleeps for as long as 250 others take, so
/// displays with such lines, and those on an I²C bus, get a second thread when there are any. Every member is for the
/// main thread.
class Engine {
public:
    Engine();

    /// Asks for priority, a CPU and locked memory. Returns what was refused, with the remedy, or "".
    std::string configure(const RealTimeOptions& options);
    bool real_time() const { return real_time_; }

    /// For a channel that has these lines or devices.
    Schedule& schedule_for(const Holdings& holdings);

    /// Readable when a channel has news. Read it with clear_news().
    int news_fd() const { return news_.get(); }
    void wait_for_news() const;
    void clear_news();

    /// Whether every thread has made progress since the last call.
    bool responsive();

    /// Whether keys have ever had to be read less often, for want of time.
    bool keys_slowed() const { return fast_.schedule().keys_slowed() || (slow_ && slow_->schedule().keys_slowed()); }

    void refresh_all();
    Duration worst_wake_delay() const { return fast_.schedule().worst_wake_delay(); }

private:
    void configure_slow();

    FileDescriptor news_;
    Worker fast_;
    std::optional<Worker> slow_;
    RealTimeOptions options_{0, {}};
    bool real_time_ = false;
};

/// Whether a thread can be kept on this CPU.
bool is_usable_cpu(unsigned cpu);

} // namespace segmentd::engine
