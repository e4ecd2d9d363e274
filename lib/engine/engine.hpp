#pragma once

#include "base/handle.hpp"
#include "engine/schedule.hpp"

#include <semaphore.h>
#include <string>
#include <thread>

namespace segmentd::engine {

struct RealTimeOptions {
    int priority = 49; // just below the kernel's interrupt threads; 0 for an ordinary thread
    std::optional<unsigned> cpu;

    bool operator==(const RealTimeOptions&) const = default;
};

/// The thread that owns all lines. Every member is for the main thread.
class Engine {
public:
    Engine();
    Engine(const Engine&) = delete;
    Engine& operator=(const Engine&) = delete;
    ~Engine();

    /// Asks for priority, a CPU and locked memory. Returns what was refused, with the remedy, or "".
    std::string configure(const RealTimeOptions& options);
    bool real_time() const { return real_time_; }

    /// Readable when a channel has news. Read it with clear_news().
    int news_fd() const { return news_.get(); }
    void clear_news();

    /// Whether the thread has run since the last call.
    bool responsive();

    Schedule& schedule() { return schedule_; }
    void refresh_all() { schedule_.refresh_all(); }
    Duration worst_wake_delay() const { return schedule_.worst_wake_delay(); }

private:
    void run();
    void wake() { sem_post(&wake_); }

    MonotonicClock clock_;
    Schedule schedule_{clock_, [this] { wake(); }};
    FileDescriptor news_;
    sem_t wake_{};
    std::atomic<bool> answered_ = true;
    std::atomic<bool> stopping_ = false;
    bool real_time_ = false;
    std::thread thread_;
};

} // namespace segmentd::engine
