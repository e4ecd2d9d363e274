#include "panel.hpp"

#include <gmock/gmock.h>

namespace segmentd::test {
namespace {

using display::InvalidArgument;
using display::LimitExceeded;

const std::string with_lamps = R"(digits = [0, 1]
leds = { colon = [2, 0], power = [2, 1], status = [[3, 0], [3, 1], [3, 2]] })";
const display::LevelSteps blink{{255, 0}, {255, 100}, {0, 0}, {0, 100}};

TEST(Display, TextLeavesNamedLedsAloneButForTheColon) {
    Panel panel{with_lamps};
    panel.set_named_led("status", ByteList{1, 0, 3});
    panel.set_named_led("colon", ByteList{255});
    panel.animate_led(2, 1, blink, 0, panel.now);
    EXPECT_EQ(panel.with_text("12"), "06 5B 02 05");
    EXPECT_EQ(panel.level(3, 2), 3U);
    EXPECT_EQ(panel.after(100ms).shows(), "06 5B 00 05");
}

TEST(Display, AWriteStopsOnlyWhatItCovers) {
    Panel panel;
    panel.with_text("88888");
    panel.animate_led(0, 7, blink, 0, panel.now);
    panel.animate_led(1, 7, blink, 0, panel.now);
    panel.set_led(0, 7, 0);
    panel.set_led(0, 0, 0);
    EXPECT_EQ(panel.shows(), "7E FF 7F 7F");
    EXPECT_EQ(panel.after(1300ms).shows(), "7E 7F 7F 00");
    EXPECT_EQ(panel.with_text("1"), "06 00 00 00");
    EXPECT_EQ(panel.until_next_change(), still);
}

TEST(Display, FramesPlayOnAroundText) {
    Panel panel{with_lamps};
    const ByteList on(32, 255), off(32);
    panel.play_frames({{on, 10}, {off, 10}}, 0, panel.now);
    EXPECT_EQ(panel.with_text("1"), "06 00 FE FF");
    EXPECT_EQ(panel.after(10ms).shows(), "06 00 00 00");
}

TEST(Display, SegmentsGoThroughTheWiringAndEndTheText) {
    Panel panel{"digits = [1, 0]\nleds.colon = [2, 0]"};
    panel.with_text("1:2");
    panel.set_segments(ByteList{0x81});
    EXPECT_EQ(panel.shows(), "00 81 00 00");
    EXPECT_EQ(panel.text(), "");
}

TEST(Display, ClearEndsEverythingButNotifications) {
    Panel panel{with_lamps};
    panel.with_clock("");
    panel.animate_led(3, 0, blink, 0, panel.now);
    panel.notify(1, "1", 0, 0);
    panel.clear();
    EXPECT_EQ(panel.shows(), "06 00 00 00");
    panel.dismiss(1);
    EXPECT_EQ(panel.shows(), "00 00 00 00");
    EXPECT_EQ(panel.until_next_change(), still);
}

TEST(Notification, TheHighestPriorityWinsThenTheNewest) {
    Panel panel;
    panel.with_text("0");
    panel.notify(1, "1", 5, 0);
    panel.notify(2, "2", 9, 1000);
    panel.notify(3, "3", 5, 3000);
    panel.notify(4, "4", 1, 500);
    EXPECT_EQ(panel.shows(), "5B 00 00 00");
    EXPECT_EQ(panel.until_next_change(), 500ms) << "the end of one that is covered is announced too";
    EXPECT_EQ(panel.after(1s).shows(), "4F 00 00 00");
    EXPECT_EQ(panel.after(2s).shows(), "06 00 00 00");
    panel.dismiss(1);
    panel.dismiss(1);
    EXPECT_EQ(panel.shows(), "3F 00 00 00");
}

TEST(Notification, WhatLiesBeneathRunsOnAndCanBeChanged) {
    Panel panel{with_lamps};
    panel.notify(1, "8", 0, 1000);
    panel.set_named_led("power", ByteList{255});
    EXPECT_EQ(panel.with_text("123"), "7F 00 02 00");
    EXPECT_EQ(panel.text(), "123");
    EXPECT_EQ(panel.after(1s).shows(), "5B 4F 02 00");
}

TEST(Notification, ScrollsFromItsStartWhenItComesToTheTop) {
    Panel panel;
    panel.notify(1, "", 9, 5000);
    panel.notify(2, "12345", 0, 0);
    panel.frame();
    EXPECT_EQ(panel.after(5s).shows(), "06 5B 4F 66");
    EXPECT_EQ(panel.after(900ms).shows(), "5B 4F 66 6D");
}

TEST(Notification, ATestCoversEveryLedAtFullBrightness) {
    Panel panel{with_lamps};
    panel.set_brightness(0);
    panel.messages().test_leds(1, ByteList(32, 255), 10, panel.now);
    panel.notify(2, "1", 255, 0);
    EXPECT_EQ(panel.shows(), "FF FF FF FF");
    EXPECT_EQ(panel.frame().brightness, 255);
    EXPECT_EQ(panel.after(10ms).frame().brightness, 0);
}

TEST(Display, AtRestShowsWhatLiesBeneathAllThatPasses) {
    Panel panel{with_lamps};
    panel.set_brightness(90);
    panel.set_named_led("power", ByteList{255});
    panel.show({{"text", "1:23"}, {"blink-colon", true}, {"blink-digits", std::vector{0.0}}});
    const Frame beneath = panel.frame();
    const ByteList off{0};
    panel.pulse_leds({17}, {{off, 0}, {off, 9000}}, 1, panel.now);
    panel.brightness().pulse({{0, 0}, {0, 9000}}, 1, panel.now.steady);
    panel.notify(1, "88", 0, 0);
    panel.messages().test_leds(2, ByteList(32, 255), 0, panel.now);
    EXPECT_NE(panel.after(1600ms).frame(), beneath);
    EXPECT_EQ(panel.resting_frame(panel.now), beneath);
}

class Refusal : public testing::Test {
protected:
    Refusal() {
        panel.with_text("123");
        panel.animate_led(3, 0, blink, 0, now);
        panel.brightness().animate(blink, 0, now.steady);
    }

    template <typename Error>
    void expect(const char* words, const std::function<void()>& call) {
        Panel untouched = panel;
        EXPECT_THAT(call, testing::ThrowsMessage<Error>(testing::HasSubstr(words)));
        Panel refused = panel;
        for (int step = 0; step < 12; ++step)
            ASSERT_EQ(refused.after(100ms).frame(), untouched.after(100ms).frame()) << words;
    }

    Panel panel{with_lamps};
    const Now now = panel.now;
};

TEST_F(Refusal, BadArgumentsAreNamedAndChangeNothing) {
    expect<InvalidArgument>("no grid 4; allowed are 0 to 3", [&] { panel.set_led(4, 0, 1); });
    expect<InvalidArgument>("no segment 8; allowed are 0 to 7", [&] { panel.animate_led(0, 8, blink, 1, now); });
    expect<InvalidArgument>("31 levels were given; a frame has 32", [&] { panel.set_leds(ByteList(31)); });
    expect<InvalidArgument>("3 bytes", [&] { panel.set_segments(ByteList(3)); });
    expect<InvalidArgument>("did you mean \"power\"", [&] { panel.set_named_led("powr", ByteList{1}); });
    expect<InvalidArgument>("takes 3", [&] { panel.set_named_led("status", ByteList{1, 2}); });
    expect<InvalidArgument>("takes 1", [&] { panel.set_named_led("power", ByteList{1, 2, 3}); });
    expect<InvalidArgument>("0 steps", [&] { panel.animate_led(3, 0, {}, 1, now); });
    expect<InvalidArgument>("for ever", [&] { panel.brightness().animate({{1, 0}, {2, 0}}, 0, now.steady); });
    expect<InvalidArgument>("for ever", [&] { panel.play_frames({{ByteList(32), 0}}, 0, now); });
    expect<InvalidArgument>("5 levels", [&] { panel.play_frames({{ByteList(32), 1}, {ByteList(5), 1}}, 1, now); });
    expect<InvalidArgument>("allowed are 10 to 60000", [&] { panel.messages().set_scroll_ms(0, now); });
    expect<InvalidArgument>("\\xff", [&] { panel.with_text("\xFF"); });
}

TEST_F(Refusal, LimitsAreNamedAndChangeNothing) {
    const std::string longest(4096, '1');
    expect<LimitExceeded>("4096", [&] { panel.with_text(longest + '1'); });
    expect<LimitExceeded>("4096", [&] { panel.with_clock(longest + '1'); });
    expect<LimitExceeded>("4096", [&] { panel.notify(1, longest + '1', 0, 0); });
    expect<LimitExceeded>("1024", [&] { panel.animate_led(3, 0, display::LevelSteps(1025, {1, 1}), 1, now); });
    for (std::uint32_t id = 1; id <= 64; ++id)
        panel.notify(id, longest, 0, 5000);
    expect<LimitExceeded>("64", [&] { panel.notify(65, "2", 9, 0); });
    EXPECT_NO_THROW(panel.after(5s).notify(65, "2", 9, 0));
}

TEST(Display, PlainLedsRefuseText) {
    Panel panel{"digits = []"};
    EXPECT_THROW(panel.with_text("1"), InvalidArgument);
    EXPECT_THROW(panel.with_number(1), InvalidArgument);
    panel.set_led(3, 7, 1);
    EXPECT_EQ(panel.with_text(""), "00 00 00 80");
}

} // namespace
} // namespace segmentd::test
