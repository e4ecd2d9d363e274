#include "workbench.hpp"

#include <set>

#include <fmt/core.h>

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

TEST(Aip33616, OnASlowHostAChipThatLostPowerWakesWithTheNextChange) {
    for (const Duration write_time : {12us, 400us}) {
        for (const std::uint8_t brightness : Levels{255, 0}) {
            Workbench bench{write_time};
            auto& display = bench.add("aip33616", "grids = 3", frame_of({1, 2, 3}, 255, brightness));
            display.model->lose_power(bench.clock.time);
            bench.run_for(11s);
            bench.show(display, frame_of({1, 2, 4}));
            EXPECT_EQ(lit(bench.watch(display)), "01 02 04 00");
        }
    }
}

TEST(Property, NoFrameMakesAnAip33616DissipateOver400Milliwatts) {
    std::mt19937 random{10};
    for (unsigned round = 0; round < 24; ++round) {
        const double volts = std::array{1.0, 2.0, 3.0}[round % 3];
        Workbench bench;
        auto& display =
            bench.add("aip33616", fmt::format("max-current-ma = 30\nled-volts = {}\ngrids = {}\nghost-gap = {}", volts,
                                              1 + round % 4, round < 12 ? 9 : 17));
        for (unsigned call = 0; call < 20; ++call) {
            Frame frame = uniform_frame(255, static_cast<std::uint8_t>(255 - random() % 2 * (random() % 128)));
            for (std::uint8_t& level : frame.levels)
                level = static_cast<std::uint8_t>(random() % 20 < call ? random() : 255);
            bench.show(display, frame);
            ASSERT_LE(display.model->look({}, {}).average_ma * (5 - volts), 400);
        }
        EXPECT_EQ(display.model->violations(), no_violations);
    }
}

TEST(Aip33616, AFadeRisesToTheLimitOnHeatAndDoesNotPump) {
    Workbench bench;
    auto& display = bench.add("aip33616", "max-current-ma = 30");
    bench.after_edge = [&](auto&) {
        ASSERT_LE(display.model->look({}, {}).average_ma * 3, 404) << "the current falls first";
    };
    double most = 0;
    for (unsigned level = 1; level <= 255; ++level) {
        bench.show(display, uniform_frame(static_cast<std::uint8_t>(level)));
        const sim::Picture picture = display.model->look({}, {});
        most = std::max(most, picture.average_ma);
        ASSERT_GE(picture.average_ma, 0.99 * most) << level;
        if (level <= 148) {
            ASSERT_DOUBLE_EQ(picture.duty[0][0] * picture.current_ma, level / 257.0 * 29.845) << "unchanged";
        }
    }
    EXPECT_NEAR(most * 3, 399, 1);
}

TEST(Aip33616, GridTimeAndGhostGapAreSetAndHealed) {
    for (const auto& [us, exact, gap] :
         {std::tuple{286, 285.52, 9U}, {143, 142.76, 13}, {71, 71.38, 17}, {36, 35.69, 9}}) {
        Workbench bench;
        auto& display = bench.add("aip33616", fmt::format("grid-us = {}\nghost-gap = {}", us, gap), ramp());
        display.model->take_noise(bench.clock.time);
        const sim::Picture picture = bench.watch(display, 1100ms);
        EXPECT_NEAR(picture.grid_us, exact, 0.01);
        EXPECT_EQ(picture.ghost_gap, gap);
    }
}

TEST(Aip33616, AWholeFrameCostsAboutThreeTimesAsMuchOnAHostThatIsInterruptedEveryMillisecond) {
    Workbench bench{1750ns};
    auto& display = bench.add("aip33616", "refresh-ms = 0", uniform_frame(0));
    bench.stall = [&, next = Time{}]() mutable {
        return bench.clock.time >= std::exchange(next, next_multiple(bench.clock.time, 1ms)) ? 12us : 0us;
    };
    std::uint64_t writes = 0;
    for (unsigned round = 0; round < 40; ++round) {
        bench.run_for(7130us);
        writes += bench.show(display, uniform_frame(round % 2 == 0 ? 0x0F : 0xF0));
    }
    EXPECT_NEAR(static_cast<double>(writes) / 40 / 662, 3, 0.7);
}

} // namespace
} // namespace segmentd::test
