// What the kernel alone takes, in a bare loop of ioctls and a bare wake-up, and what libgpiod adds.

#include "bench.hpp"
#include "gpio/gpiod.hpp"

#include <fcntl.h>
#include <linux/gpio.h>
#include <sys/ioctl.h>

namespace segmentd::bench {
namespace {

/// The time of one call, where `call` gets a count.
template <typename Call>
double time_loop(Call call) {
    constexpr unsigned batch = 100;
    std::vector<double> batches;
    for (int round = 0; round < 200; ++round) {
        const Time start = now();
        for (unsigned i = 0; i < batch; ++i)
            call(i);
        batches.push_back(microseconds(now() - start) / batch);
    }
    return percentile(batches, 0.5);
}

/// The same, where `call` first gets the descriptor of so many output lines.
template <typename Call>
double time_calls(unsigned lines, Call call) {
    const FileDescriptor chip{open(gpiochip, O_RDWR | O_CLOEXEC), gpiochip};
    gpio_v2_line_request request{};
    request.offsets[1] = 1;
    request.num_lines = lines;
    request.config.flags = GPIO_V2_LINE_FLAG_OUTPUT;
    const FileDescriptor line{ioctl(chip.get(), GPIO_V2_GET_LINE_IOCTL, &request) == 0 ? request.fd : -1, "line"};
    return time_loop([&](unsigned i) { call(line.get(), i); });
}

/// In a request for two lines, as CLK and DATA are.
double time_libgpiod_writes(unsigned changed) {
    gpio::Gpiod kernel;
    const auto request = kernel.request(kernel.survey().at(0), std::array{0U, 1U}, 0, gpio::Use::output);
    return time_loop([&](unsigned i) { request->write(i % 2 * changed, changed); });
}

double time_values(unsigned lines, unsigned long request) {
    return time_calls(lines, [=, mask = (1U << lines) - 1](int fd, unsigned i) {
        gpio_v2_line_values values{i % 2 * mask, mask};
        ioctl(fd, request, &values);
    });
}

double time_turns() {
    gpio_v2_line_config config{};
    return time_calls(1, [&](int fd, unsigned i) {
        config.flags = i % 2 == 0 ? GPIO_V2_LINE_FLAG_INPUT : GPIO_V2_LINE_FLAG_OUTPUT;
        ioctl(fd, GPIO_V2_LINE_SET_CONFIG_IOCTL, &config);
    });
}

} // namespace

void measure_floor() {
    become_real_time();
    report("floor.write-us", time_values(1, GPIO_V2_LINE_SET_VALUES_IOCTL));
    report("floor.two-line-write-us", time_values(2, GPIO_V2_LINE_SET_VALUES_IOCTL));
    report("libgpiod.write-us", time_libgpiod_writes(0b01));
    report("libgpiod.two-line-write-us", time_libgpiod_writes(0b11));
    report("floor.read-us", time_values(1, GPIO_V2_LINE_GET_VALUES_IOCTL));
    report("floor.turn-us", time_turns());

    constexpr int wake_ups = 1000;
    MonotonicClock clock;
    const Duration before = cpu_time();
    for (int i = 0; i < wake_ups; ++i)
        clock.sleep_until(next_multiple(now(), 2ms));
    report("floor.wake-us", microseconds(cpu_time() - before) / wake_ups);
}

} // namespace segmentd::bench
