#include "engine/engine.hpp"

#include "base/strings.hpp"

#include <pthread.h>
#include <sys/eventfd.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>

#include <fmt/core.h>

namespace segmentd::engine {
namespace {

int lock_memory() {
    // Under a finite limit, locking future pages would make later allocations fail.
    rlimit limit{};
    const bool unlimited =
        geteuid() == 0 || (getrlimit(RLIMIT_MEMLOCK, &limit) == 0 && limit.rlim_cur == RLIM_INFINITY);
    // On fault, so that the unused bulk of libraries and stacks takes no memory.
    return mlockall(MCL_CURRENT | MCL_ONFAULT | (unlimited ? MCL_FUTURE : 0)) == 0 ? 0 : errno;
}

int set_cpu(pthread_t thread, std::optional<unsigned> cpu) {
    cpu_set_t cpus;
    CPU_ZERO(&cpus);
    if (cpu)
        CPU_SET(*cpu, &cpus);
    else if (sched_getaffinity(0, sizeof cpus, &cpus) != 0)
        return errno;
    return pthread_setaffinity_np(thread, sizeof cpus, &cpus);
}

} // namespace

Engine::Engine() : news_(eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK), "eventfd") {
    sem_init(&wake_, 0, 0);
    thread_ = std::thread{[this] { run(); }};
    pthread_setname_np(thread_.native_handle(), "segmentd-rt");
}

Engine::~Engine() {
    stopping_ = true;
    wake();
    thread_.join();
    sem_destroy(&wake_);
}

std::string Engine::configure(const RealTimeOptions& options) {
    std::vector<std::string> refusals;
    const auto note = [&](int error, const std::string& what, const std::string& remedy) {
        if (error != 0)
            refusals.push_back(
                fmt::format("{} was refused ({}): {}", what, std::generic_category().message(error), remedy));
    };

    sched_param parameters{};
    parameters.sched_priority = options.priority;
    const bool wanted = options.priority > 0;
    const int error = pthread_setschedparam(thread_.native_handle(), wanted ? SCHED_FIFO : SCHED_OTHER, &parameters);
    int policy = 0;
    real_time_ = pthread_getschedparam(thread_.native_handle(), &policy, &parameters) == 0 && policy == SCHED_FIFO;
    note(error, "real-time priority",
         fmt::format("displays may flicker; run segmentd.service, or allow it with LimitRTPRIO={0} or ulimit -r {0}",
                     options.priority));
    if (wanted)
        note(lock_memory(), "locking memory", "allow it with LimitMEMLOCK=infinity or ulimit -l unlimited");
    note(set_cpu(thread_.native_handle(), options.cpu), fmt::format("CPU {}", options.cpu.value_or(0)),
         "choose one that is online");
    return join(refusals, "; ");
}

void Engine::clear_news() {
    eventfd_t count = 0;
    eventfd_read(news_.get(), &count);
}

bool Engine::responsive() {
    const bool answered = answered_.exchange(false);
    wake();
    return answered;
}

void Engine::run() {
    prctl(PR_SET_TIMERSLACK, 1UL); // for when real-time priority is refused
    while (!stopping_) {
        const Time next = schedule_.step();
        answered_.store(true, std::memory_order_relaxed);
        if (schedule_.take_news())
            eventfd_write(news_.get(), 1);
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
