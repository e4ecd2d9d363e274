// Writes and time for one update, through the schedule, the driver, libgpiod and the kernel.

#include "baseline.hpp"
#include "gpio/gpiod.hpp"
#include "sim/tap.hpp"

namespace segmentd::bench {
namespace {

struct Scenario {
    std::string name;
    std::string chip;
    /// For each round: a frame to start from, and the one that is measured.
    std::function<std::pair<Frame, Frame>(unsigned round)> frames;
    std::string settings{};
    void (Baseline::*baseline)(const Frame&) = nullptr;
};

Frame leds_so_far(unsigned count) {
    Frame frame = uniform(0);
    for (unsigned led = 0; led < count; ++led)
        frame.levels[led] = static_cast<std::uint8_t>(1 + 7 * led);
    return frame;
}

/// The top rows of a chain of blocks have a pattern, and the rest are dark.
Frame matrix_rows(unsigned chips, unsigned rows) {
    std::vector<std::uint8_t> grids(8 * chips);
    for (unsigned grid = 0; grid < grids.size(); ++grid)
        grids[grid] = grid % 8 < rows ? 0x5A : 0;
    return digits(grids, 255, {8 * chips, 8});
}

auto always(const Frame& from, const Frame& to) {
    return [=](unsigned /*round*/) { return std::pair{from, to}; };
}

/// Every digit, the last digit, and nothing.
void add_text_scenarios(std::vector<Scenario>& all, const std::string& name, const std::string& chip,
                        const std::string& settings = "", void (Baseline::*baseline)(const Frame&) = nullptr) {
    const display::Wiring wiring = display_on(chip, 0, settings).wiring;
    const auto counting = [&](unsigned first, unsigned last_plus) {
        constexpr std::uint8_t font[] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F};
        std::vector<std::uint8_t> grids;
        for (unsigned digit = 0; digit < wiring.whole().width; ++digit)
            grids.push_back(font[(first + digit + (digit + 1 == wiring.whole().width ? last_plus : 0)) % 10]);
        return digits(grids, 255, wiring.geometry());
    };
    for (const auto& [what, from] :
         {std::pair{"-all", counting(5, 0)}, {"-one", counting(1, 4)}, {"-none", counting(1, 0)}})
        all.push_back({name + what, chip, always(from, counting(1, 0)), settings, baseline});
}

std::vector<Scenario> scenarios() {
    std::vector<Scenario> all{
        {"33616-one", "aip33616",
         [](unsigned round) {
             return std::pair{leds_so_far(round % 32), leds_so_far(round % 32 + 1)};
         },
         "", &Baseline::show_33616},
        {"33616-none", "aip33616", always(uniform(0x0F), uniform(0x0F))},
        {"33616-all", "aip33616", always(uniform(0), uniform(0x0F)), "", &Baseline::show_33616},
    };
    for (const auto& [what, rows] : {std::pair{"-all", 8U}, {"-row", 1U}, {"-none", 0U}})
        all.push_back({std::string{"32x8"} + what, "max7219", always(matrix_rows(4, 0), matrix_rows(4, rows)),
                       "module = 'max7219-fc16'", &Baseline::show_7219});
    add_text_scenarios(all, "1616", "aip1616", "", &Baseline::show_1616);
    add_text_scenarios(all, "tm1637", "tm1637", "", &Baseline::show_1637);
    for (const char* chip : {"fd620", "tm1618", "tm1620", "tm1628", "tm1638", "tm1640", "max7219"})
        add_text_scenarios(all, chip, chip);
    for (const char* chip : {"tm1650", "fd655", "fd6551"})
        add_text_scenarios(all, chip, chip, "clock-khz = 400");
    return all;
}

/// Counts the calls that are not plain writes, since the kernel takes another time for those.
struct OtherCalls final : sim::EdgeSink {
    void on_write(const sim::Edge& edge) noexcept override {
        ++edges;
        turns += edge.kind == sim::Edge::Kind::released ? 2 : 0;
    }
    bool on_read(const sim::Edge& /*edge*/) noexcept override {
        ++reads;
        return false; // an acknowledgement
    }
    void on_request(const sim::Edge& /*edge*/) override {}

    unsigned edges = 0; // a write that changes two lines makes two
    unsigned turns = 0;
    unsigned reads = 0;
};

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

/// Calls `use` with a function that shows a frame.
template <typename Use>
void with_product(gpio::Backend& lines, const Scenario& scenario, Use use) {
    gpio::LinePool pool{lines};
    MonotonicClock clock;
    bool closing = false;
    // This thread plays the real-time one too.
    engine::Schedule schedule{clock, [&] {
                                  if (closing)
                                      schedule.step();
                              }};
    const config::DisplayConfig display = display_on(scenario.chip, 0, "refresh-ms = 0\n" + scenario.settings);
    engine::Channel channel{schedule, display.setup, pool.claim(display.name, display.pins, false)};
    use([&](const Frame& frame) {
        channel.post(frame);
        while (channel.shown() < channel.posted() && channel.error() == 0)
            schedule.step();
        return channel.counters().writes;
    });
    closing = true;
    if (channel.error() != 0)
        throw std::runtime_error(scenario.name + " failed");
}

void measure_product(const Scenario& scenario) {
    gpio::Gpiod kernel;
    MonotonicClock clock;
    OtherCalls calls;
    sim::Tap tap{kernel, clock, calls};
    // No chip is there to answer. Standing in for it costs a little on each call, so it is done only where needed.
    const bool answers = chips::find(scenario.chip)->pins[1].use == gpio::Use::two_way;
    with_product(answers ? static_cast<gpio::Backend&>(tap) : kernel, scenario,
                 [&](const auto& show) { measure(scenario.name, scenario, show); });
    with_product(tap, scenario, [&](const auto& show) {
        const std::uint64_t before = show(scenario.frames(0).first);
        calls.edges = calls.turns = calls.reads = 0;
        const std::uint64_t all = show(scenario.frames(0).second) - before;
        report(scenario.name + ".two-line-writes", static_cast<double>(calls.edges + calls.reads - all));
        report(scenario.name + ".turns", calls.turns);
        report(scenario.name + ".reads", calls.reads);
    });
}

void measure_baseline(const Scenario& scenario) {
    gpio::Gpiod kernel;
    Baseline baseline{kernel, 0, 3};
    measure("baseline." + scenario.name, scenario, [&](const Frame& frame) {
        std::invoke(scenario.baseline, baseline, frame);
        return baseline.writes();
    });
}

} // namespace

void measure_wire() {
    become_real_time();
    for (const Scenario& scenario : scenarios()) {
        measure_product(scenario);
        if (scenario.baseline != nullptr)
            measure_baseline(scenario);
    }
    // The daemon's own figure for this comes from a scroll.
    measure_baseline(
        {"256x8-all", "max7219", always(matrix_rows(32, 0), matrix_rows(32, 8)), "", &Baseline::show_7219});
}

} // namespace segmentd::bench
