#include "bench.hpp"

#include <algorithm>
#include <iostream>
#include <sched.h>

#include <fmt/core.h>

namespace segmentd::bench {

void report(std::string_view name, double value) {
    fmt::print("{} {}\n", name, value);
}

double percentile(std::vector<double> values, double share) {
    std::sort(values.begin(), values.end());
    return values.at(static_cast<std::size_t>(share * static_cast<double>(values.size() - 1)));
}

double microseconds(Duration duration) {
    return std::chrono::duration<double, std::micro>{duration}.count();
}

Time now() {
    return MonotonicClock{}.now();
}

Duration cpu_time(pid_t process) {
    clockid_t clock = 0;
    timespec time{};
    if (clock_getcpuclockid(process, &clock) != 0 || clock_gettime(clock, &time) != 0)
        throw std::runtime_error("there is no such process");
    return std::chrono::seconds{time.tv_sec} + Duration{time.tv_nsec};
}

void become_real_time() {
    sched_param parameters{};
    parameters.sched_priority = 49;
    if (sched_setscheduler(0, SCHED_FIFO, &parameters) != 0)
        throw std::system_error(errno, std::generic_category(), "real-time priority");
}

config::DisplayConfig display_on(const std::string& chip, unsigned first_line, const std::string& settings) {
    std::string text =
        fmt::format("[display.{0}]\nchip = \"{0}\"\ngpiochip = \"{1}\"\n{2}\n", chip, gpiochip, settings);
    for (const auto& pin : chips::find(chip)->pins)
        text += fmt::format("{} = {}\n", pin.name, first_line++);
    return config::parse(text, "bench").displays.at(0);
}

Frame digits(const std::vector<std::uint8_t>& grids, std::uint8_t brightness, const Geometry& geometry) {
    Frame frame{Levels(geometry.leds()), brightness};
    for (unsigned grid = 0; grid < grids.size(); ++grid)
        for_each_bit(grids[grid],
                     [&](unsigned segment) { frame.levels.at(geometry.led_at(grid, segment)) = full_level; });
    return frame;
}

Frame uniform(std::uint8_t level) {
    return {Levels(32, level), 255};
}

} // namespace segmentd::bench

int main(int argc, char** argv) {
    using namespace segmentd::bench;
    try {
        const std::vector<std::string> arguments{argv + 1, argv + argc};
        const std::string& what = arguments.at(0);
        if (what == "floor")
            measure_floor();
        else if (what == "wire")
            measure_wire();
        else if (what == "scan")
            measure_scan();
        else if (what == "kits")
            measure_kits();
        else if (what == "i2c")
            measure_i2c();
        else if (what == "round-trips")
            measure_round_trips(arguments.at(1));
        else if (what == "updates")
            measure_updates({arguments.begin() + 1, arguments.end()});
        else if (what == "keys")
            measure_key_times(arguments.at(1), arguments.at(2));
        else if (what == "last-digits")
            send_last_digits(arguments.at(1), static_cast<unsigned>(std::stoul(arguments.at(2))));
        else if (what == "scroll")
            measure_scroll(arguments.at(1), std::stoi(arguments.at(2)));
        else if (what == "small-calls")
            measure_small_calls(arguments.at(1), std::stoi(arguments.at(2)));
        else if (what == "frames")
            send_frames(arguments.at(1), static_cast<std::uint32_t>(std::stoul(arguments.at(2))));
        else if (what == "pulse")
            send_pulse(arguments.at(1), static_cast<std::uint32_t>(std::stoul(arguments.at(2))));
        else if (what == "texts")
            send_texts(arguments.at(1), static_cast<unsigned>(std::stoul(arguments.at(2))),
                       std::chrono::microseconds{std::stol(arguments.at(3))});
        else
            throw std::invalid_argument("no such measurement: " + what);
        return 0;
    } catch (const std::exception& error) {
        std::cerr << "bench: " << error.what() << '\n';
        return 1;
    }
}
