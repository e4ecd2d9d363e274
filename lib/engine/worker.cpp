#include "engine/worker.hpp"

#include <pthread.h>
#include <sys/eventfd.h>
#include <sys/prctl.h>

namespace segmentd::engine {

Worker::Worker(const char* name, int news) {
    sem_init(&wake_, 0, 0);
    thread_ = std::thread{[this, news] { run(news); }};
    pthread_setname_np(thread(), name);
}

Worker::~Worker() {
    stopping_ = true;
    wake();
    thread_.join();
    sem_destroy(&wake_);
}

bool Worker::responsive() {
    const bool answered = schedule_.take_progress();
    wake();
    return answered;
}

void Worker::run(int news) {
    prctl(PR_SET_TIMERSLACK, 1UL); // for when real-time priority is refused
    while (!stopping_) {
        const Time next = schedule_.step();
        schedule_.note_progress();
        if (schedule_.take_news())
            eventfd_write(news, 1);
        if (next == never) {
            sem_wait(&wake_);
        } else if (next > clock_.now()) {
            const timespec until = to_timespec(next);
            sem_clockwait(&wake_, CLOCK_MONOTONIC, &until);
        } else {
            sem_trywait(&wake_);
        }
    }
}

} // namespace segmentd::engine
