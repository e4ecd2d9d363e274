// The power switch, a message's level, bars and colours.

#include "panel.hpp"

#include <algorithm>
#include <cmath>

namespace segmentd::test {
namespace {

const std::string ring_of_four = R"(digits = []
[display.test.leds]
a = [[0, 0], [0, 1], [0, 2]]
b = [[1, 0], [1, 1], [1, 2]]
c = [[2, 0], [2, 1], [2, 2]]
d = [[3, 0], [3, 1], [3, 2]]
ring = ["a", "b", "c", "d"]
row = [[0, 7], [1, 7], [2, 7], [3, 7], [3, 6], [3, 5]]
)";
const ByteList orange{255, 136, 0};
const ByteList black{0, 0, 0};

ByteList levels_named(Panel& panel, const char* name) {
    const Frame frame = panel.frame();
    ByteList levels;
    for (const unsigned led : panel.wiring().leds_named(name))
        levels.push_back(frame.levels[led]);
    return levels;
}

std::vector<ByteList> colours_of_ring(Panel& panel) {
    return {levels_named(panel, "a"), levels_named(panel, "b"), levels_named(panel, "c"), levels_named(panel, "d")};
}

TEST(Power, OffIsDarkThroughARestartAndRemembersTheBrightness) {
    Panel panel;
    panel.show({{"stopwatch-ms", 0.0}});
    panel.set_brightness(40);
    panel.brightness().set_power(false);
    EXPECT_EQ(panel.frame().brightness, 0);
    Panel after = restarted(panel.after(5s));
    EXPECT_EQ(after.frame().brightness, 0);
    after.brightness().set_power(true);
    EXPECT_EQ(after.frame().brightness, 40);
    EXPECT_EQ(after.text(), "0:05");
}

TEST(Power, OnlyANotificationWithABrightnessOverridesIt) {
    Panel panel;
    panel.brightness().set_power(false);
    panel.notify(1, {{"text", "1"}, {"brightness", 90.0}});
    EXPECT_EQ(restarted(panel).frame().brightness, 90);
    panel.notify(2, {{"text", "2"}});
    EXPECT_EQ(panel.frame().brightness, 0) << "the one with a brightness is covered";
    EXPECT_EQ(panel.after(2s).frame().brightness, 90);
    EXPECT_EQ(panel.resting_frame(panel.now).brightness, 0);
}

TEST(Reset, MakesTheDisplayAsItsConfigurationStartsIt) {
    const std::string settings = "text = 'Hi'\nbrightness = 9\nscroll-ms = 70";
    Panel panel{settings};
    panel.show({{"page", "other"}, {"countdown-ms", 9000.0}});
    panel.notify(1, "1", 0, 0);
    panel.animate_led(3, 7, {{255, 100}}, 0, panel.now);
    panel.set_brightness(200);
    panel.brightness().set_power(false);
    panel.messages().set_scroll_ms(500, panel.now);
    state::reset(panel, panel.initial, panel.now);
    EXPECT_EQ(state::serialize(panel, {}).state, state::serialize(Panel{settings}, {}).state);
    EXPECT_EQ(ended(panel),
              (display::FinishedList{{1, display::Reason::dismissed}, {0, display::Reason::dismissed, "", "other"}}));
}

TEST(Level, DimsTheMessageAndNotTheLedsBesideIt) {
    Panel panel{"leds.power = [3, 7]"};
    panel.set_named_led("power", ByteList{255});
    panel.show({{"text", "1"}, {"level", 60.0}});
    Panel after = restarted(panel, "leds.power = [3, 7]");
    EXPECT_EQ(after.shows(), "06 00 00 80");
    EXPECT_EQ(after.level(0, 1), 60U);
    EXPECT_EQ(after.level(3, 7), 255U);
}

TEST(BarMessage, HasTwoStrokesADigitAndDimsTheLast) {
    Panel panel;
    EXPECT_EQ(panel.with({{"bar", 0.42}}), "36 36 00 00");
    EXPECT_EQ(panel.level(1, 4), 255U);
    EXPECT_EQ(panel.level(1, 1), 92U) << "36%";
    EXPECT_EQ(restarted(panel).frame(), panel.frame());
    EXPECT_EQ(panel.text(), "42%");
    EXPECT_EQ(Panel("", "aip1616").with({{"bar", 0.42}}), "36 30 00 00");
    EXPECT_EQ(panel.with({{"bar", std::nan("")}}), picture("----"));
    EXPECT_THROW(panel.show({{"bar", 42.0}}), display::InvalidArgument);
}

TEST(BarMessage, FitsAFieldOfOneRowAndIsRemovedByEmptyText) {
    const std::string settings = "matrix = {}\nfields.low = { top = 7 }";
    Panel panel{settings, "max7219"};
    panel.show({{"field", "low"}, {"bar", 0.5}});
    EXPECT_EQ(std::ranges::count(restarted(panel, settings, "max7219").frame().levels, 255), 4);
    panel.show({{"field", "low"}, {"text", ""}});
    EXPECT_EQ(std::ranges::count(panel.frame().levels, 255), 0);
    panel.show({{"field", "low"}, {"bar", std::nan("")}});
    EXPECT_EQ(std::ranges::count(panel.frame().levels, 255), 0) << "there is no room for dashes";
}

TEST(Prefix, GivesWayTogetherWithTheUnit) {
    const auto with = [](double number, bool zero_pad = false) {
        return Panel{}.with({{"number", number}, {"prefix", "P"}, {"unit", "u"}, {"zero-pad", zero_pad}});
    };
    EXPECT_EQ(with(7), picture(" P7u"));
    EXPECT_EQ(with(7, true), picture("P07u"));
    EXPECT_EQ(with(12.3), picture("P12u"));
    EXPECT_EQ(with(123.4), picture("123.4"));
}

TEST(TimerDecimals, AreShownAsFarAsTheyFit) {
    Panel eight{"", "max7219"};
    eight.show({{"stopwatch-ms", 0.0}, {"decimals", 1.0}});
    EXPECT_EQ(eight.after(65'330ms).until_next_change(), 70ms);
    EXPECT_EQ(eight.text(), "1:05.3");

    Panel four;
    for (const auto& [ms, text] :
         {std::pair{5321.0, "5.33"}, {99'990.0, "99.99"}, {100'001.0, "1:40.1"}, {600'000.0, "10:00"}, {0.0, "0.00"}}) {
        four.with({{"countdown-ms", ms}, {"decimals", 2.0}});
        EXPECT_EQ(four.text(), text);
    }
    Panel dotless{"", "aip1616"};
    EXPECT_EQ(dotless.with({{"stopwatch-ms", 5300.0}, {"decimals", 1.0}}), picture(" 005", "", "aip1616"));
    EXPECT_THROW(four.show({{"stopwatch-ms", 0.0}, {"decimals", 3.0}}), display::InvalidArgument);
}

TEST(Colour, OneServesAGroupOfRgbLeds) {
    Panel panel{ring_of_four};
    panel.set_named_led("ring", orange);
    EXPECT_EQ(colours_of_ring(panel), std::vector(4, orange));
    panel.pulse_leds(panel.wiring().leds_named("ring"), {{black, 0}, {black, 100}}, 1, panel.now);
    EXPECT_EQ(colours_of_ring(panel), std::vector(4, black));
    EXPECT_THROW(panel.set_named_led("row", orange), display::InvalidArgument);
}

TEST(Colour, AFillCountsAnRgbLedAsOne) {
    Panel panel{ring_of_four};
    panel.fill_named_led("ring", 0.4, false, orange);
    EXPECT_EQ(colours_of_ring(panel), (std::vector{orange, orange, black, black}));
    panel.fill_named_led("ring", 0.4, true, orange);
    EXPECT_EQ(colours_of_ring(panel), (std::vector{orange, ByteList{153, 82, 0}, black, black}));
    panel.fill_named_led("row", 0.25, false, ByteList{9});
    EXPECT_EQ(levels_named(panel, "row"), (ByteList{9, 9, 0, 0, 0, 0}));
    for (const double fraction : {-0.1, 1.1, std::nan("")})
        EXPECT_THROW(panel.fill_named_led("row", fraction, false, ByteList{9}), display::InvalidArgument);

    Panel undimmed{ring_of_four, "max7219"};
    undimmed.fill_named_led("row", 0.2, true, ByteList{255});
    EXPECT_EQ(levels_named(undimmed, "row"), (ByteList{255, 0, 0, 0, 0, 0}));
}

TEST(Colour, AFadeBetweenTwoKeepsItsLight) {
    Panel panel{ring_of_four};
    panel.set_named_led("ring", ByteList{255, 0, 0});
    const ByteList green{0, 255, 0};
    panel.animate_named_led("ring", {{green, 1000}}, 1, panel.now);
    panel = restarted(panel, ring_of_four);
    for (int step = 1; step <= 100; ++step) {
        const ByteList colour = levels_named(panel.after(10ms), "c");
        ASSERT_NEAR(colour[0] + colour[1] + colour[2], 255, 1) << step;
        ASSERT_NEAR(colour[1], 2.55 * step, 3) << step;
    }
    EXPECT_EQ(panel.until_next_change(), still);
}

TEST(Colour, ABreathKeepsItsHue) {
    Panel panel{ring_of_four};
    panel.set_named_led("a", ByteList{1, 1, 1});
    panel.animate_named_led("a", {{orange, 1000}, {black, 1000}}, 0, panel.now);
    panel.after(100ms);
    unsigned darkest = 255;
    for (int step = 0; step < 400; ++step) {
        const ByteList colour = levels_named(panel.after(10ms), "a");
        ASSERT_NEAR(colour[1], colour[0] * 136.0 / 255, 1) << step;
        ASSERT_EQ(colour[2], 0) << step;
        darkest = std::min<unsigned>(darkest, colour[0]);
    }
    EXPECT_EQ(darkest, 0U);
}

TEST(Colour, ASlowFadeWakesSeldom) {
    Panel panel{ring_of_four};
    panel.animate_named_led("ring", {{orange, 3'600'000}}, 1, panel.now);
    panel.after(panel.until_next_change());
    EXPECT_GT(panel.until_next_change(), 3s);
}

} // namespace
} // namespace segmentd::test
