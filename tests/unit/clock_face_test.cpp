#include "panel.hpp"

namespace segmentd::test {
namespace {

class ClockFace : public testing::Test {
protected:
    ClockFace() { setenv("TZ", "UTC0", 1); }
    ~ClockFace() override { unsetenv("TZ"); }

    Duration wait_with(const char* format) {
        panel.with_clock(format);
        return panel.until_next_change();
    }

    std::string reads() {
        panel.frame();
        return panel.text();
    }

    Panel panel;
};

TEST_F(ClockFace, ChangesOnTheMinuteItself) {
    EXPECT_EQ(wait_with(""), 40s);
    EXPECT_EQ(panel.after(40s - 1ns).shows(), "5B DB 06 4F");
    EXPECT_EQ(panel.after(1ns).shows(), "5B DB 06 66");
    EXPECT_EQ(panel.until_next_change(), 60s);
}

TEST_F(ClockFace, WakesNoMoreOftenThanItsFormatNeeds) {
    panel.after(250ms);
    EXPECT_EQ(wait_with("%M%S"), 750ms);
    EXPECT_EQ(wait_with("%%S%M"), 39750ms);
    EXPECT_EQ(wait_with("%Hh"), 46min + 39750ms);
    EXPECT_EQ(wait_with("%d.%m"), 1h + 46min + 39750ms);
    EXPECT_GE(wait_with("%Y"), 24h);
}

TEST_F(ClockFace, FollowsDaylightSaving) {
    setenv("TZ", "CET-1CEST,M3.5.0,M10.5.0/3", 1);
    panel.now.wall = display::WallTime{1'711'846'740s}; // a minute before 2024-03-31 01:00 UTC
    EXPECT_EQ(wait_with("%H:%M"), 60s);
    EXPECT_EQ(reads(), "01:59");
    panel.after(60s);
    EXPECT_EQ(reads(), "03:00");
}

TEST_F(ClockFace, FollowsANewZoneWithOddMinutes) {
    wait_with("%H");
    setenv("TZ", "NPT-5:45", 1);
    panel.forget_time();
    EXPECT_EQ(reads(), "03");
    EXPECT_EQ(panel.until_next_change(), 100s);
}

TEST_F(ClockFace, FollowsAJumpEitherWay) {
    wait_with("%Y");
    panel.now.wall = {};
    EXPECT_EQ(reads(), "1970");
    panel.now.wall += 500'000h;
    EXPECT_EQ(reads(), "2027");
}

TEST_F(ClockFace, ALongOneKeepsScrollingAsItTicks) {
    wait_with("%H%M%S");
    EXPECT_EQ(panel.after(1200ms).shows(), "06 4F 5B 06");
}

TEST_F(ClockFace, ItsResultIsLimitedToo) {
    EXPECT_NO_THROW(wait_with("%4096Y"));
    EXPECT_THROW(wait_with("%4097Y"), display::LimitExceeded);
    EXPECT_THROW(wait_with("%2000000000Y"), display::LimitExceeded);
    EXPECT_EQ(reads().size(), 4096U);
}

TEST_F(ClockFace, TheMinutesStayPut) {
    Panel dotless{"clock = '%-H:%M'", "aip1616"};
    EXPECT_EQ(dotless.after(2h + 44min).shows(), "00 3F 6D 07");
    EXPECT_EQ(dotless.after(10h).shows(), "06 3F 6D 07");
}

TEST_F(ClockFace, APointWithNoDotIsTheColonOrNothing) {
    Panel module{"module = 'tm1637-4-colon'\nclock = '%-H.%M'", "tm1637"};
    EXPECT_EQ(module.shows(), "5B DB 06 4F 00 00");
    EXPECT_EQ(module.until_next_change(), 40s);
    EXPECT_EQ(module.after(3h).shows(), "00 86 06 4F 00 00");
    EXPECT_EQ(Panel("clock = '%H.%M'", "aip1616").shows(), "5B 5B 06 4F");
    EXPECT_EQ(Panel("clock = '%H.%M'\nleds.colon = [3, 7]").shows(), "5B DB 06 4F") << "a real dot comes first";
}

TEST_F(ClockFace, NightCapsTheBrightnessAndWakesTwiceADay) {
    setenv("TZ", "CET-1CEST,M3.5.0,M10.5.0/3", 1);
    Panel bedside{"brightness = 200\nnight = { from = '22:00', to = '7:00', brightness = 5 }"};
    bedside.now.wall = display::WallTime{1'711'828'800s}; // 21:00 on the evening before the clocks go forward
    for (const auto& [brightness, lasts] : {std::pair{200, 1h}, {5, 8h}, {200, 15h}, {5, 9h}}) {
        EXPECT_EQ(bedside.frame().brightness, brightness);
        EXPECT_EQ(bedside.content().brightness, 200);
        ASSERT_EQ(bedside.until_next_change(), lasts);
        bedside.after(lasts);
    }
    bedside.now.wall -= 1h;
    EXPECT_EQ(bedside.frame().brightness, 5) << "the date was set back";
    bedside.set_brightness(2);
    EXPECT_EQ(bedside.frame().brightness, 2);
}

} // namespace
} // namespace segmentd::test
