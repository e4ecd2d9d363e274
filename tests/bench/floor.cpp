// What the kernel alone takes: a bare loop of set-values ioctls, and a bare wake-up.

#include "bench.hpp"

#include <fcntl.h>
#include <linux/gpio.h>
#include <sys/ioctl.h>

namespace segmentd::bench {
namespace {

double time_writes(unsigned lines) {
    const FileDescriptor chip{open(gpiochip, O_RDWR | O_CLOEXEC), gpiochip};
    gpio_v2_line_request request{};
    request.offsets[1] = 1;
    request.num_lines = lines;
    request.config.flags = GPIO_V2_LINE_FLAG_OUTPUT;
    const FileDescriptor line{ioctl(chip.get(), GPIO_V2_GET_LINE_IOCTL, &request) == 0 ? request.fd : -1, "line"};

    const unsigned mask = (1U << lines) - 1;
    constexpr unsigned batch = 100;
    std::vector<double> batches;
    for (int round = 0; round < 200; ++round) {
        const Time start = now();
        for (unsigned i = 0; i < batch; ++i) {
            gpio_v2_line_values values{i % 2 * mask, mask};
            ioctl(line.get(), GPIO_V2_LINE_SET_VALUES_IOCTL, &values);
        }
        batches.push_back(microseconds(now() - start) / batch);
    }
    return percentile(batches, 0.5);
}

} // namespace

void measure_floor() {
    become_real_time();
    report("floor.write-us", time_writes(1));
    report("floor.two-line-write-us", time_writes(2));

    constexpr int wake_ups = 1000;
    MonotonicClock clock;
    const Duration before = cpu_time();
    for (int i = 0; i < wake_ups; ++i)
        clock.sleep_until(next_multiple(now(), 2ms));
    report("floor.wake-us", microseconds(cpu_time() - before) / wake_ups);
}

} // namespace segmentd::bench
