#include "workbench.hpp"

#include <set>

namespace segmentd::test {
namespace {

Frame ramp(unsigned start = 1) {
    Frame frame = uniform_frame(0);
    for (unsigned led = 0; led < sketch.leds(); ++led)
        frame.levels[led] = static_cast<std::uint8_t>(start + 7 * led);
    return frame;
}

Levels levels_of(const sim::Picture& picture) {
    Levels levels(sketch.leds());
    for (unsigned led = 0; led < sketch.leds(); ++led)
        levels[led] = static_cast<std::uint8_t>(std::lround(257 * picture.duty[led / 8][led % 8]));
    return levels;
}

TEST(Aip33616, EachLedHasAll256Levels) {
    Workbench bench;
    auto& display = bench.add("aip33616");
    for (unsigned start = 0; start < 256; ++start) {
        bench.show(display, ramp(start));
        ASSERT_EQ(levels_of(bench.watch(display, 1us)), ramp(start).levels);
    }
    EXPECT_EQ(display.channel->led_levels(), 256U);
    EXPECT_EQ(display.model->violations(), no_violations);
}

TEST(Aip33616, OneLedAfterAnotherTakesAtMost50WritesEachTypically) {
    Workbench bench;
    Frame frame = uniform_frame(0);
    auto& display = bench.add("aip33616", "refresh-ms = 0", frame);
    std::vector<std::uint64_t> writes;
    for (unsigned led = 0; led < sketch.leds(); ++led) {
        frame.levels[led] = ramp().levels[led];
        writes.push_back(bench.show(display, frame));
    }
    std::sort(writes.begin(), writes.end());
    EXPECT_LE(writes[writes.size() * 2 / 3], 50U);
    EXPECT_EQ(bench.show(display, frame), 0U);
}

TEST(Aip33616, EveryLedSetTo0FTakesAtMost700Writes) {
    Workbench bench;
    auto& display = bench.add("aip33616", "refresh-ms = 0", uniform_frame(0));
    EXPECT_LE(bench.show(display, uniform_frame(0x0F)), 700U);
    bench.show(display, frame_of({0xFF, 0xFF, 0xFF, 0xFE}, 0x0F));
    bench.show(display, uniform_frame(0));
    bench.show(display, frame_of({0, 0, 0, 1}));
    EXPECT_LE(bench.show(display, uniform_frame(0x0F)), 700U) << "starting from fixed-address mode";
}

class Aip33616Current : public testing::TestWithParam<std::pair<double, std::size_t>> {};
INSTANTIATE_TEST_SUITE_P(Limits, Aip33616Current,
                         testing::Values(std::pair{6.75, 1}, std::pair{10.0, 5}, std::pair{20.0, 18},
                                         std::pair{30.0, 32}));

TEST_P(Aip33616Current, BrightnessNeverFallsReachesEveryStepAndStaysUnderTheLimit) {
    const auto [limit, steps] = GetParam();
    Workbench bench;
    auto& display = bench.add("aip33616", "max-current-ma = " + std::to_string(limit));
    bench.after_edge = [&, limit = limit](auto&) { ASSERT_LE(display.model->look({}, {}).current_ma, limit); };
    std::vector<double> light;
    std::set<double> currents;
    for (unsigned brightness = 0; brightness <= 255; ++brightness) {
        bench.show(display, frame_of({1}, 255, static_cast<std::uint8_t>(brightness)));
        const sim::Picture picture = bench.watch(display, 1us);
        light.push_back(picture.duty[0][0] * picture.current_ma);
        if (brightness > 0)
            currents.insert(picture.current_ma);
    }
    EXPECT_TRUE(std::is_sorted(light.begin(), light.end()));
    EXPECT_EQ(light[0], 0);
    EXPECT_DOUBLE_EQ(light[1], 6.75 / 257) << "the lowest current, dimmed further by PWM";
    EXPECT_EQ(currents.size(), steps);
    EXPECT_EQ(display.model->violations(), no_violations);
}

TEST(Aip33616, FewerGridsLightOnlyThose) {
    for (unsigned grids = 1; grids <= 3; ++grids) {
        Workbench bench;
        auto& display = bench.add("aip33616", "grids = " + std::to_string(grids), ramp());
        display.model->lose_power(bench.clock.time);
        bench.run_for(2s);
        Levels expected = ramp().levels;
        std::fill(expected.begin() + 8 * grids, expected.end(), 0);
        EXPECT_EQ(levels_of(bench.watch(display, 1us)), expected);
        EXPECT_EQ(display.model->violations(), no_violations);
    }
}

TEST(Aip33616, AStallAnywhereIsSentAgainAndCounted) {
    Workbench bench;
    auto& display = bench.add("aip33616", "refresh-ms = 0", ramp());
    for (unsigned at = 0; at < 1500; at += 7) {
        bench.stall = [count = 0U, at]() mutable { return count++ == at ? 9us : 0us; };
        bench.show(display, ramp(at + 2));
        ASSERT_EQ(levels_of(bench.watch(display, 1us)), ramp(at + 2).levels) << at;
    }
    const std::uint64_t corrupted = display.model->violations().at("slow-clock");
    EXPECT_GT(corrupted, 100U);
    EXPECT_GE(display.channel->counters().retries, corrupted);
}

TEST(Aip33616, WhenEveryTransferStallsRetriesAreBoundedAndItWritesInTheDark) {
    Workbench bench;
    auto& display = bench.add("aip33616", "refresh-ms = 0", ramp());
    bench.stall = [count = 0U]() mutable { return ++count % 40 == 0 ? 12us : 0us; };
    bench.show(display, ramp(9));
    EXPECT_EQ(levels_of(bench.watch(display, 1us)), ramp(9).levels);
    EXPECT_EQ(display.channel->counters().retries, 4U);
}

TEST(Aip33616, AHostThatCannotHold100KhzNeverWritesRamWhileLit) {
    for (const auto& [write_time, settings] : {std::pair{12000ns, ""}, {3400ns, ""}, {400ns, "clock-khz = 90"}}) {
        Workbench bench{write_time};
        auto& display = bench.add("aip33616", std::string{"refresh-ms = 0\n"} + settings, ramp());
        bench.show(display, ramp(5));
        EXPECT_EQ(levels_of(bench.watch(display, 1us)), ramp(5).levels);
        EXPECT_EQ(display.model->violations(), no_violations);
        EXPECT_EQ(display.channel->counters().retries, 0U);
    }
}

} // namespace
} // namespace segmentd::test
