#include "base/strings.hpp"
#include "panel.hpp"

#include <fstream>

#include <gmock/gmock.h>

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
    panel.now.wall = WallTime{1'711'846'740s}; // a minute before 2024-03-31 01:00 UTC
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
    bedside.now.wall = WallTime{1'711'828'800s}; // 21:00 on the evening before the clocks go forward
    for (const auto& [brightness, lasts] : {std::pair{200, 1h}, {5, 8h}, {200, 15h}, {5, 9h}}) {
        EXPECT_EQ(bedside.frame().brightness, brightness);
        EXPECT_EQ(bedside.brightness().level(), 200);
        EXPECT_EQ(bedside.brightness().night_dimming(), brightness == 5);
        ASSERT_EQ(bedside.until_next_change(), lasts);
        bedside.after(lasts);
    }
    bedside.now.wall -= 1h;
    EXPECT_EQ(bedside.frame().brightness, 5) << "the date was set back";
    bedside.set_brightness(2);
    EXPECT_EQ(bedside.frame().brightness, 2);
    EXPECT_FALSE(bedside.brightness().night_dimming());
}

TEST_F(ClockFace, NightFollowsTheChangesToAndFromSummerTime) {
    setenv("TZ", "Europe/Berlin", 1);
    // From 21:00 on the evenings before. The half hour after 02:00 is left out in spring, and comes twice in autumn.
    for (const auto& [evening, to, spells] : {
             std::tuple{1'711'828'800s, "7:00", std::vector<Duration>{1h, 8h, 15h}},
             {1'729'969'200s, "7:00", {1h, 10h, 15h}},
             {1'711'828'800s, "2:30", {1h, 4h, 19h}},
             {1'729'969'200s, "2:30", {1h, 270min, 30min, 30min, 1170min}},
         }) {
        Panel bedside{fmt::format("night = {{ from = '22:00', to = '{}', brightness = 5 }}", to)};
        bedside.now.wall = WallTime{evening};
        for (bool night = false; const Duration spell : spells) {
            ASSERT_EQ(bedside.frame().brightness, night ? 5 : 255);
            ASSERT_EQ(bedside.until_next_change(), spell) << to;
            bedside.after(spell);
            night = !night;
        }
    }
}

TEST_F(ClockFace, InAZoneFollowsItsChangesToAndFromSummerTime) {
    for (const auto& [zone, change, before, after] : {
             std::tuple{"Europe/Berlin", 1'711'846'800s, "01:59 CET +0100", "03:00 CEST +0200"},
             {"Europe/Berlin", 1'729'990'800s, "02:59 CEST +0200", "02:00 CET +0100"},
             {"America/New_York", 2'215'062'000s, "01:59 EST -0500", "03:00 EDT -0400"}, // in 2040
             {"Australia/Lord_Howe", 1'712'415'600s, "01:59 +11 +1100", "01:30 +1030 +1030"},
         }) {
        panel.now.wall = WallTime{change - 1min};
        panel.show({{"clock", "%H:%M %Z %z"}, {"zone", zone}});
        panel.after(1min - 1ns);
        EXPECT_EQ(reads(), before);
        panel.after(1ns);
        EXPECT_EQ(reads(), after);
    }
    EXPECT_STREQ(getenv("TZ"), "UTC0");
}

TEST_F(ClockFace, InAnyZoneReadsAsTheSystemsOwnWouldThere) {
    const char* format = "%a %j %F %T %Z %z %s %%s %-d";
    std::ifstream table{"/usr/share/zoneinfo/zone1970.tab"};
    unsigned zones = 0;
    for (std::string line; std::getline(table, line);) {
        if (line.starts_with('#'))
            continue;
        const std::string zone = split_at(line, '\t').at(2);
        panel.after(++zones * 7h);
        setenv("TZ", "UTC0", 1);
        panel.show({{"clock", format}, {"zone", zone}});
        const std::string text = reads();
        setenv("TZ", zone.c_str(), 1);
        panel.with_clock(format);
        ASSERT_EQ(text, reads()) << zone;
    }
    EXPECT_GT(zones, 100U);
}

TEST_F(ClockFace, AnUnknownZoneIsRefusedByName) {
    for (const std::string zone : {"Asia/Tokio", "Asia", "asia/tokyo ", "/etc/localtime", "../zoneinfo/UTC",
                                   "Asia//Tokyo", "localtime", "leapseconds", "libc:localtime", "CET-1CEST"})
        EXPECT_THAT(([&] {
                        panel.show({{"clock", ""}, {"zone", zone}});
                    }),
                    testing::ThrowsMessage<display::InvalidArgument>(testing::HasSubstr("no time zone \"" + zone)));
}

TEST_F(ClockFace, LightsItsLedFromNoonToMidnight) {
    Panel date{"leds = { pm = [3, 7], colon = [1, 7] }\nclock = '%Y'\npm-led = 'pm'"};
    EXPECT_EQ(date.level(3, 7), 255U);
    EXPECT_EQ(date.until_next_change(), 1h + 46min + 40s);
    EXPECT_EQ(date.after(date.until_next_change()).level(3, 7), 0U);
    EXPECT_EQ(date.until_next_change(), 12h);
    EXPECT_EQ(date.after(12h).level(3, 7), 255U);
    date.notify(1, {{"number", 12.0}});
    EXPECT_EQ(date.level(3, 7), 0U) << "it goes with the clock";
    date.dismiss(1);
    EXPECT_EQ(date.with_text("1"), picture("1"));
    EXPECT_THROW(date.show({{"clock", ""}, {"pm-led", "am"}}), display::InvalidArgument);
    EXPECT_THROW(date.show({{"clock", ""}, {"pm-led", "colon"}}), display::InvalidArgument);
}

TEST_F(ClockFace, ShowsOtherTextUntilTheTimeIsSynchronised) {
    EXPECT_FALSE(panel.messages().awaits_time_sync());
    Panel bedside{"leds.pm = [3, 7]\nclock = ''\nuntil-synced = '--:--'\npm-led = 'pm'"};
    EXPECT_EQ(bedside.shows(), picture("--:--"));
    EXPECT_EQ(bedside.until_next_change(), still);
    EXPECT_TRUE(bedside.messages().awaits_time_sync());
    bedside.messages().set_time_synced();
    EXPECT_EQ(bedside.shows(), picture("22:13."));
    EXPECT_FALSE(bedside.messages().awaits_time_sync());
}

} // namespace
} // namespace segmentd::test
