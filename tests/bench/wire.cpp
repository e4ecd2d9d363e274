// Writes and time for one update, through the schedule, the driver, libgpiod and the kernel.

#include "baseline.hpp"
#include "gpio/gpiod.hpp"

namespace segmentd::bench {
namespace {

struct Scenario {
    std::string name;
    std::string chip;
    /// For each round: a frame to start from, and the one that is measured.
    std::function<std::pair<Frame, Frame>(unsigned round)> frames;
};

Frame leds_so_far(unsigned count) {
    Frame frame = uniform(0);
    for (unsigned led = 0; led < count; ++led)
        frame.levels[led] = static_cast<std::uint8_t>(1 + 7 * led);
    return frame;
}

std::vector<Scenario> scenarios() {
    const Frame text = digits({0x06, 0x5B, 0x4F, 0x66}, 255, 7);
    const auto always = [](Frame from, Frame to) { return [=](unsigned /*round*/) { return std::pair{from, to}; }; };
    return {
        {"1616-all", "aip1616", always(digits({0x6D, 0x7D, 0x07, 0x7F}, 255, 7), text)},
        {"1616-one", "aip1616", always(digits({0x06, 0x5B, 0x4F, 0x7F}, 255, 7), text)},
        {"1616-none", "aip1616", always(text, text)},
        {"33616-one", "aip33616",
         [](unsigned round) {
             return std::pair{leds_so_far(round % 32), leds_so_far(round % 32 + 1)};
         }},
        {"33616-none", "aip33616", always(uniform(0x0F), uniform(0x0F))},
        {"33616-all", "aip33616", always(uniform(0), uniform(0x0F))},
    };
}

/// `show` returns the number of writes so far.
void measure(const std::string& name, const Scenario& scenario,
             const std::function<std::uint64_t(const Frame&)>& show) {
    MonotonicClock clock;
    std::vector<double> writes;
    std::vector<double> times;
    for (unsigned round = 0; round < 128; ++round) {
        const auto [from, to] = scenario.frames(round);
        const std::uint64_t before = show(from);
        clock.sleep_until(now() + 7ms);
        const Time start = now();
        const std::uint64_t after = show(to);
        times.push_back(microseconds(now() - start));
        writes.push_back(static_cast<double>(after - before));
    }
    report(name + ".writes", percentile(writes, 0.5));
    report(name + ".us", percentile(times, 0.5));
}

void measure_product(const Scenario& scenario) {
    gpio::Gpiod kernel;
    gpio::LinePool pool{kernel};
    MonotonicClock clock;
    bool closing = false;
    // This thread plays the real-time one too.
    engine::Schedule schedule{clock, [&] {
                                  if (closing)
                                      schedule.step();
                              }};
    const config::DisplayConfig display = display_on(scenario.chip, 0, "refresh-ms = 0");
    engine::Channel channel{schedule, display.setup, pool.claim(display.name, display.pins, false)};
    measure(scenario.name, scenario, [&](const Frame& frame) {
        channel.post(frame);
        while (channel.shown() < channel.posted() && channel.error() == 0)
            schedule.step();
        return channel.counters().writes;
    });
    closing = true;
}

void measure_baseline(const Scenario& scenario) {
    gpio::Gpiod kernel;
    Baseline baseline{kernel, 0, 3};
    const auto show = scenario.chip == "aip1616" ? &Baseline::show_1616 : &Baseline::show_33616;
    measure("baseline." + scenario.name, scenario, [&](const Frame& frame) {
        std::invoke(show, baseline, frame);
        return baseline.writes();
    });
}

} // namespace

void measure_wire() {
    become_real_time();
    for (const Scenario& scenario : scenarios()) {
        measure_product(scenario);
        measure_baseline(scenario);
    }
}

} // namespace segmentd::bench
