#include "panel.hpp"

#include <cmath>

namespace segmentd::test {
namespace {

TEST(Fade, IsEvenToTheEye) {
    Panel panel;
    panel.animate_led(0, 0, {{255, 1000}}, 1, panel.now);
    for (int tenth = 1; tenth <= 10; ++tenth) {
        const double light = panel.after(100ms).level(0, 0) / 255.0;
        const double cie_lightness = light > 0.008856 ? 116 * std::cbrt(light) - 16 : 903.3 * light;
        EXPECT_NEAR(cie_lightness, 10 * tenth, 5);
    }
    EXPECT_EQ(panel.until_next_change(), still);
    EXPECT_EQ(panel.after(1h).level(0, 0), 255U) << "the last level stays";
    EXPECT_TRUE(panel.leds().state().fades.empty()) << "and costs nothing more";
}

TEST(Fade, TakesAtLeast60StepsASecond) {
    Panel panel;
    panel.set_led(0, 0, 255);
    panel.animate_led(0, 0, {{0, 1000}}, 1, panel.now);
    unsigned steps = 0;
    for (unsigned level = 255; panel.until_next_change() != still;) {
        const unsigned next = panel.after(panel.until_next_change()).level(0, 0);
        ASSERT_LE(next, level);
        steps += std::exchange(level, next) != next ? 1 : 0;
    }
    EXPECT_GE(steps, 60U);
}

TEST(Fade, ASlowOneWakesOnlyToChangeItsLevel) {
    Panel panel;
    panel.animate_led(0, 0, {{255, 3'600'000}}, 1, panel.now);
    for (unsigned level = 1; level <= 255; ++level)
        ASSERT_EQ(panel.after(panel.until_next_change()).level(0, 0), level);
}

TEST(Fade, ZeroMsJumpsAndRepeatsAreCounted) {
    Panel panel;
    panel.animate_led(0, 0, {{200, 0}, {200, 100}, {9, 0}, {9, 100}}, 2, panel.now);
    for (const unsigned level : {200U, 9U, 200U, 9U}) {
        EXPECT_EQ(panel.level(0, 0), level);
        EXPECT_EQ(panel.until_next_change(), 100ms);
        panel.after(100ms);
    }
    EXPECT_EQ(panel.level(0, 0), 9U);
    EXPECT_EQ(panel.until_next_change(), still);
}

TEST(Fade, LaterRoundsStartFromTheLastLevel) {
    Panel panel;
    panel.set_led(0, 0, 100);
    panel.animate_led(0, 0, {{255, 100}, {10, 100}}, 0, panel.now);
    EXPECT_EQ(panel.level(0, 0), 100U);
    EXPECT_EQ(panel.after(200ms).level(0, 0), 10U);
}

TEST(Fade, All32RunAtOnceAndDoNotDrift) {
    Panel panel;
    for (std::uint32_t led = 0; led < 32; ++led)
        panel.animate_led(led / 8, led % 8, {{255, 0}, {255, 1 + led}, {0, 0}, {0, 7}}, 0, panel.now);
    for (std::int64_t elapsed = 0; elapsed < 40'000'000'000; elapsed += 999'999'937) {
        for (unsigned led = 0; led < 32; ++led)
            ASSERT_EQ(panel.level(led / 8, led % 8), elapsed % (8 + led) <= led ? 255U : 0U);
        panel.after(999'999'937ms);
    }
}

TEST(Fade, TheLongestStepsDoNotOverflow) {
    Panel panel;
    panel.animate_led(0, 0, display::LevelSteps(1024, {255, UINT32_MAX}), UINT32_MAX, panel.now);
    EXPECT_GT(panel.until_next_change(), 1h);
    EXPECT_EQ(panel.after(100'000h).level(0, 0), 255U);
}

TEST(Brightness, FadesAndStaysAtItsLastLevel) {
    Panel panel;
    panel.brightness().animate({{0, 1000}}, 1, panel.now.steady);
    EXPECT_EQ(panel.after(500ms).frame().brightness, 55);
    EXPECT_EQ(panel.after(500ms).frame().brightness, 0);
}

TEST(Brightness, ClearingABlinkNeverLeavesItDark) {
    Panel panel;
    panel.set_brightness(90);
    panel.brightness().animate({{0, 0}, {0, 500}, {255, 0}, {255, 500}}, 0, panel.now.steady);
    EXPECT_EQ(panel.frame().brightness, 0);
    panel.clear();
    EXPECT_EQ(panel.frame().brightness, 90);
    EXPECT_EQ(panel.until_next_change(), still);
}

TEST(Playback, HoldsEachFrameAndKeepsTheLast) {
    Panel panel{"", "aip1616"};
    ByteList first(28), second(28);
    first[7] = second[27] = 1;
    panel.play_frames({{first, 30}, {second, 70}}, 2, panel.now);
    EXPECT_EQ(panel.after(29ms).shows(), "00 01 00 00");
    EXPECT_EQ(panel.after(1ms).shows(), "00 00 00 40");
    EXPECT_EQ(panel.after(70ms).shows(), "00 01 00 00");
    EXPECT_EQ(panel.after(100ms).shows(), "00 00 00 40");
    EXPECT_EQ(panel.until_next_change(), still);
}

TEST(Pulse, EndsWithWhatWasThereBefore) {
    Panel panel{"digits = [0, 1]\nleds = { colon = [2, 0], rgb = [[3, 0], [3, 1], [3, 2]] }"};
    const ByteList on{255}, off{0};
    panel.with_text("1:2");
    panel.set_named_led("rgb", ByteList{10, 0, 30});
    panel.set_brightness(5);
    const Frame before = panel.frame();
    panel.pulse_leds({16, 24, 25, 26}, {{on, 0}, {on, 100}, {off, 0}, {off, 100}}, 2, panel.now);
    panel.brightness().pulse({{0, 0}, {0, 100}, {255, 0}, {255, 100}}, 2, panel.now.steady);
    EXPECT_EQ(panel.shows(), "06 5B 01 07");
    EXPECT_EQ(panel.after(399ms).shows(), "06 5B 00 00");
    EXPECT_EQ(panel.frame().brightness, 255);
    EXPECT_EQ(panel.after(1ms).frame(), before);
    EXPECT_EQ(panel.until_next_change(), still);
}

TEST(Pulse, IsStoppedByAWrite) {
    Panel panel;
    const ByteList on{255};
    panel.pulse_leds({0}, {{on, 0}, {on, 100}}, 0, panel.now);
    panel.brightness().pulse({{1, 0}, {1, 100}}, 0, panel.now.steady);
    panel.set_led(0, 0, 9);
    panel.set_brightness(8);
    EXPECT_EQ(panel.level(0, 0), 9U);
    EXPECT_EQ(panel.frame().brightness, 8);
    EXPECT_THROW(panel.pulse_leds({32}, {{on, 1}}, 1, panel.now), display::InvalidArgument);
}

TEST(Pulse, GoesOnWhenAPageThatIsOutOfViewIsSent) {
    Panel panel;
    const ByteList dim{9};
    panel.show({{"page", "a"}, {"text", "1"}});
    panel.pulse_leds({0}, {{dim, 0}, {dim, 100}}, 0, panel.now);
    panel.set_led(3, 7, 50);
    for (const char* text : {"2", "3", ""}) {
        panel.show({{"page", "b"}, {"text", text}});
        EXPECT_EQ(panel.level(0, 0), 9U) << text;
        EXPECT_EQ(panel.level(3, 7), 50U) << text;
    }
    EXPECT_EQ(panel.with({{"page", "a"}, {"text", "1"}}), picture("1"));
}

TEST(Animations, HaveATotalThatIsAboveAnyOneCall) {
    Panel panel{"chain = 32\nmatrix = {}", "max7219"};
    Leds leds = panel.wiring().all_leds();
    const ByteList levels(leds.size(), 7);
    const auto pulse = [&] { panel.pulse_leds(leds, {1024, {Bytes{levels}.first(leds.size()), 9}}, 0, panel.now); };
    // Each leaves one LED to the call before, which keeps that call's 2 MiB.
    for (int call = 0; call < 7; ++call) {
        leds.pop_back();
        pulse();
    }
    const std::string before = state::serialize(panel, {}).state;
    leds.pop_back();
    EXPECT_THROW(pulse(), display::LimitExceeded);
    EXPECT_EQ(state::serialize(panel, {}).state, before);

    leds.push_back(leds.back() + 1);
    EXPECT_NO_THROW(pulse()) << "what it replaces does not count";
    static_assert(display::max_steps * (max_grids * max_segments + 12) < display::max_animation_bytes);
}

TEST(Group, TakesOneLevelForAllOrOneEach) {
    Panel panel{"digits = []\nleds.bar = [[0, 0], [0, 1], [0, 2], [1, 0], [1, 1]]"};
    const ByteList all{7}, each{1, 0, 3, 0, 5}, two{1, 2};
    panel.animate_named_led("bar", {{all, 0}, {all, 100}, {each, 0}}, 1, panel.now);
    EXPECT_EQ(panel.shows(), "07 03 00 00");
    EXPECT_EQ(panel.after(100ms).shows(), "05 02 00 00");
    EXPECT_THROW(panel.animate_named_led("bar", {{all, 1}, {two, 1}}, 1, panel.now), display::InvalidArgument);
    EXPECT_EQ(panel.level(1, 1), 5U);
}

} // namespace
} // namespace segmentd::test
