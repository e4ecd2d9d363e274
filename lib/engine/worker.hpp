#pragma once

#include "engine/schedule.hpp"

#include <semaphore.h>
#include <thread>

namespace segmentd::engine {

/// A thread that runs a schedule. Every member is for the main thread.
class Worker {
public:
    /// It writes to the eventfd `news` when a channel has any.
    Worker(const char* name, int news);
    Worker(const Worker&) = delete;
    Worker& operator=(const Worker&) = delete;
    ~Worker();

    Schedule& schedule() { return schedule_; }
    const Schedule& schedule() const { return schedule_; }
    pthread_t thread() { return thread_.native_handle(); }
    /// Whether the thread has finished a step or a write since the last call.
    bool responsive();

private:
    void run(int news);
    void wake() { sem_post(&wake_); }

    MonotonicClock clock_;
    Schedule schedule_{clock_, [this] { wake(); }};
    sem_t wake_{};
    std::atomic<bool> stopping_ = false;
    std::thread thread_;
};

} // namespace segmentd::engine
