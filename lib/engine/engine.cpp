#include "engine/engine.hpp"

#include "base/strings.hpp"

#include <poll.h>
#include <pthread.h>
#include <sys/eventfd.h>
#include <sys/mman.h>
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
    const int flags = MCL_CURRENT | MCL_ONFAULT | (unlimited ? MCL_FUTURE : 0);
    return mlockall(flags) == 0 ? 0 : errno;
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

int set_priority(pthread_t thread, int priority) {
    sched_param parameters{};
    parameters.sched_priority = priority;
    return pthread_setschedparam(thread, priority > 0 ? SCHED_FIFO : SCHED_OTHER, &parameters);
}

std::string priority_remedy(int priority) {
    // With the limit high enough, what is left is a kernel that gives the service's control group no real-time budget.
    if (rlimit limit{}; getrlimit(RLIMIT_RTPRIO, &limit) == 0 && limit.rlim_cur >= static_cast<rlim_t>(priority))
        return "the limit allows it, so the kernel's group scheduling is the likely cause; set "
               "kernel.sched_rt_runtime_us = -1 in /etc/sysctl.d, and restart";
    return fmt::format("run segmentd.service, or allow it with LimitRTPRIO={0} or ulimit -r {0}", priority);
}

} // namespace

bool is_usable_cpu(unsigned cpu) {
    // Only trying can tell: an isolated CPU is in no thread's mask, and a cpuset hides others.
    int error = 0;
    std::jthread{[&] { error = set_cpu(pthread_self(), cpu); }}.join();
    return error == 0;
}

Engine::Engine() : news_(eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK), "eventfd"), fast_("segmentd-rt", news_.get()) {}

std::string Engine::configure(const RealTimeOptions& options) {
    std::vector<std::string> refusals;
    const auto note = [&](int error, const std::string& what, const std::string& remedy) {
        if (error != 0)
            refusals.push_back(
                fmt::format("{} was refused ({}): {}", what, std::generic_category().message(error), remedy));
    };

    options_ = options;
    note(set_priority(fast_.thread(), options.priority), "real-time priority",
         "displays may flicker; " + priority_remedy(options.priority));
    int policy = 0;
    sched_param parameters{};
    real_time_ = pthread_getschedparam(fast_.thread(), &policy, &parameters) == 0 && policy == SCHED_FIFO;
    if (options.priority > 0)
        note(lock_memory(), "locking memory", "allow it with LimitMEMLOCK=infinity or ulimit -l unlimited");
    note(set_cpu(fast_.thread(), options.cpu), fmt::format("CPU {}", options.cpu.value_or(0)),
         "choose one that is online");
    configure_slow();
    return join(refusals, "; ");
}

// A step lower, so that it never delays the other. Whatever is refused here has been reported for that one.
void Engine::configure_slow() {
    if (slow_)
        set_priority(slow_->thread(), std::max(options_.priority - 1, 0));
}

Schedule& Engine::schedule_for(const Holdings& holdings) {
    bool slow = !holdings.devices.empty();
    if (!holdings.lines.empty()) {
        gpio::SharingGroup& group = *holdings.lines.front().lines->group;
        group.started = true;
        slow = slow || group.slow;
    }
    if (!slow)
        return fast_.schedule();
    if (!slow_) {
        slow_.emplace("segmentd-slow", news_.get());
        configure_slow();
    }
    return slow_->schedule();
}

void Engine::wait_for_news() const {
    pollfd news{news_.get(), POLLIN, 0};
    poll(&news, 1, -1);
}

void Engine::clear_news() {
    eventfd_t count = 0;
    eventfd_read(news_.get(), &count);
}

bool Engine::responsive() {
    const bool slow_answers = !slow_ || slow_->responsive();
    return fast_.responsive() && slow_answers;
}

void Engine::refresh_all() {
    fast_.schedule().refresh_all();
    if (slow_)
        slow_->schedule().refresh_all();
}

} // namespace segmentd::engine
