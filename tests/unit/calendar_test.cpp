// Languages, hours and dates.

#include "display/calendar/local_date.hpp"
#include "panel.hpp"

#include <gmock/gmock.h>

namespace segmentd::test {
namespace {

using display::Reason;
using testing::HasSubstr;
using testing::ThrowsMessage;

const std::string wall_matrix = "module = 'max7219-fc16'\nchain = 8\n";

class Calendar : public testing::Test {
protected:
    Calendar() { setenv("TZ", "Europe/Berlin", 1); }
    ~Calendar() override { unsetenv("TZ"); }

    /// Sets the date, as an administrator would.
    static Panel& at(Panel& panel, const char* date) {
        panel.now.wall = display::time_of_date(date, "");
        panel.forget_time();
        return panel;
    }

    static std::string reads(Panel& panel) {
        panel.frame();
        return panel.messages().showing_text();
    }

    static std::string reads(Panel& panel, const display::Dictionary& message) {
        panel.show(message);
        return reads(panel);
    }
};

TEST_F(Calendar, ALocaleGivesNamesAndTheDecimalMark) {
    for (const std::string name : {"de_DE", "de_DE.UTF-8", "de-DE", "de_de.utf8"}) {
        Panel panel{fmt::format("{}locale = '{}'", wall_matrix, name), "max7219"};
        EXPECT_EQ(reads(at(panel, "2026-12-24"), {{"clock", "%a %d.%m."}}), "Do 24.12.");
        EXPECT_EQ(reads(at(panel, "2027-03-01"), {{"clock", "%B"}}), "März");
        EXPECT_EQ(reads(panel, {{"number", 21.5}}), "21,5");
        EXPECT_EQ(reads(panel, {{"stopwatch-ms", 1500.0}, {"decimals", 1.0}}), "0:01,5");
    }
    EXPECT_STREQ(std::setlocale(LC_ALL, nullptr), "C"); // NOLINT(concurrency-mt-unsafe)
}

TEST_F(Calendar, AMessagesOwnLocaleComesBeforeTheDisplays) {
    Panel english{wall_matrix, "max7219"};
    EXPECT_EQ(reads(at(english, "2026-12-24"), {{"clock", "%a"}, {"locale", "de_DE"}}), "Do");
    EXPECT_EQ(reads(english, {{"clock", "%a"}}), "Thu");
    Panel german = restarted(english, wall_matrix + "locale = 'de_DE'", "max7219");
    EXPECT_EQ(reads(german), "Do") << "a new default counts for what callers have sent";
    EXPECT_EQ(reads(german, {{"number", 1.5}, {"locale", "C"}}), "1.5");
}

TEST_F(Calendar, DigitsLightTheirDotInAnyLocale) {
    EXPECT_EQ(Panel{"locale = 'de_DE'"}.with_number(21.5), Panel{}.with_number(21.5));
}

TEST_F(Calendar, ALocaleThatIsNotInstalledIsRefusedWithTheCommand) {
    const auto show = [](const char* name) { return [name] { Panel{}.show({{"clock", "%a"}, {"locale", name}}); }; };
    EXPECT_THAT(show("zz-ZZ"),
                ThrowsMessage<display::InvalidArgument>(HasSubstr("echo 'zz_ZZ.UTF-8 UTF-8' | sudo tee")));
    for (const char* name : {"de", "german", "/etc/passwd", "../de_DE", "de_DE@/x", ".", "de_DE;LC_ALL=C"})
        EXPECT_THAT(show(name), ThrowsMessage<display::InvalidArgument>(HasSubstr("such as de_DE"))) << name;
    EXPECT_THAT([] { configured("locale = 'zz_ZZ'"); }, ThrowsMessage<config::Error>(HasSubstr("display.test.locale")));
}

TEST_F(Calendar, AnUnknownZoneNamesThePackageOfOldNames) {
    EXPECT_THAT(
        [] {
            Panel{}.show({{"clock", ""}, {"zone", "US/Atlantis"}});
        },
        ThrowsMessage<display::InvalidArgument>(HasSubstr("tzdata-legacy")));
}

TEST_F(Calendar, HoursBesideAClockArePointedToShow) {
    EXPECT_THAT([] { configured("clock = ''\nhours = '07:00-22:00'"); },
                ThrowsMessage<config::Error>(HasSubstr("inside show = [{ hours = ... }]")));
}

const std::string two_nights = R"(night = [{ from = "21:00", to = "06:00", brightness = 20 },
                                           { from = "23:30", to = "06:00", brightness = 0 }]
)";

TEST_F(Calendar, OfNightsThatOverlapTheDimmestCounts) {
    Panel panel{two_nights};
    at(panel, "2026-12-24 20:59");
    for (const auto& [brightness, lasts] : {std::pair{255, 1min}, {20, 150min}, {0, 390min}, {255, 900min}}) {
        EXPECT_EQ(panel.frame().brightness, brightness);
        ASSERT_EQ(panel.until_next_change(), lasts) << "nothing wakes between the edges";
        panel.after(lasts);
    }
}

TEST_F(Calendar, ANotificationWithABrightnessBlinksThroughTheNight) {
    Panel panel{two_nights + "clock = '%H%M'"};
    at(panel, "2026-12-24 01:00").notify(1, {{"text", "bELL"}, {"brightness", 255.0}, {"blink", true}});
    for (int half = 0; half < 4; ++half) {
        EXPECT_EQ(panel.frame().brightness, 255);
        EXPECT_EQ(panel.shows(), picture(half % 2 == 0 ? "bELL" : ""));
        ASSERT_EQ(panel.until_next_change(), 500ms);
        panel.after(500ms);
    }
    EXPECT_EQ(panel.frame().brightness, 0);
}

TEST_F(Calendar, APageIsInTheRoundOnlyWithinItsHours) {
    Panel panel{"show = [{ clock = '%H%M' }, { text = 'nEuS', page = 'news', hours = '07:00-22:00', hold-ms = 9000 }]"};
    at(panel, "2026-12-24 21:59:55");
    while (reads(panel) != "nEuS")
        panel.after(panel.until_next_change());
    ASSERT_EQ(reads(at(panel, "2026-12-24 21:59:58")), "nEuS");
    ASSERT_EQ(panel.until_next_change(), 2s);
    EXPECT_EQ(panel.after(2s).shows(), picture("2200"));
    EXPECT_EQ(panel.until_next_change(), 1min) << "a page that is alone has no turns";

    Panel after = restarted(
        panel, "show = [{ clock = '%H%M' }, { text = 'nEuS', page = 'news', hours = '07:00-22:00', hold-ms = 9000 }]");
    EXPECT_EQ(reads(after.after(9h - 1s)), "0659");
    EXPECT_EQ(reads(after.after(1s)), "nEuS");
    EXPECT_EQ(after.until_next_change(), 9s);
}

TEST_F(Calendar, APlaceWithNoPageIsDarkAndSleepsThroughSummerTime) {
    Panel panel;
    at(panel, "2027-03-27 22:59:59").show({{"clock", "%S"}, {"hours", "7:00 - 23:00"}, {"blink", true}});
    EXPECT_EQ(reads(panel), "59");
    EXPECT_EQ(panel.after(1s).shows(), picture(""));
    EXPECT_EQ(panel.text(), "");
    EXPECT_EQ(panel.until_next_change(), 7h);
    EXPECT_EQ(reads(panel.after(7h)), "00");
    EXPECT_EQ(reads(at(panel, "2027-03-28 03:00")), "") << "the date was set back";
}

TEST_F(Calendar, APulseGoesOnWhenAPageIsResentOutsideItsHours) {
    const display::Dictionary page{{"text", "1"}, {"hours", "07:00-22:00"}};
    const ByteList dim{9};
    Panel panel;
    at(panel, "2026-12-24 06:00").show(page);
    panel.pulse_leds({0}, {{dim, 0}, {dim, 100}}, 0, panel.now);
    panel.show(page);
    EXPECT_EQ(panel.level(0, 0), 9U);
    at(panel, "2026-12-24 08:00").show(page);
    EXPECT_EQ(panel.shows(), picture("1"));
}

TEST_F(Calendar, HoursMayCrossMidnight) {
    Panel panel;
    at(panel, "2026-12-24 12:00").show({{"text", "1"}, {"hours", "22:00-06:00"}});
    for (const auto& [text, lasts] : {std::pair{"", 10h}, {"1", 8h}, {"", 16h}}) {
        EXPECT_EQ(reads(panel), text);
        ASSERT_EQ(panel.until_next_change(), lasts);
        panel.after(lasts);
    }
    for (const char* hours : {"7-22", "07:00", "07:00-07:00", "07:00-25:00", "07:00-22:00-23:00"})
        EXPECT_THROW(panel.show({{"text", "1"}, {"hours", hours}}), display::InvalidArgument) << hours;
}

TEST_F(Calendar, TheLastPageOfTheRoundExpiresToDashesThoughAnotherWaitsForItsHours) {
    Panel panel;
    at(panel, "2026-12-24 06:00").show({{"text", "1"}, {"page", "day"}, {"hours", "07:00-22:00"}});
    panel.show({{"number", 21.0}, {"expire-ms", 1000.0}});
    EXPECT_EQ(panel.after(1s).shows(), picture("----"));
    EXPECT_EQ(reads(panel.after(1h)), "1");
    EXPECT_EQ(panel.messages().pages().size(), 1U);
}

TEST_F(Calendar, ACountdownToADateShowsDaysAfterEveryBootAndThenElapses) {
    for (const char* boot : {"2026-12-20 00:00", "2026-12-20 18:00", "2026-12-20 23:59"}) {
        Panel panel{"countdown-to = '2027-01-01'"};
        EXPECT_EQ(at(panel, boot).shows(), picture(" 12d")) << boot;
    }
    Panel panel{"show = [{ countdown-to = '2027-01-01' }]"};
    at(panel, "2026-12-26 18:00");
    for (const auto& [text, lasts] : {std::pair<const char*, Duration>{"6d", 6h}, {"5d", 20h + 1s}}) {
        EXPECT_EQ(reads(panel), text);
        ASSERT_EQ(panel.until_next_change(), lasts);
        panel.after(lasts);
    }
    EXPECT_EQ(reads(panel.after(1h)), "99h");
    EXPECT_EQ(reads(panel.after(99h - 2s)), "0:01");
    EXPECT_TRUE(ended(panel).empty());
    EXPECT_EQ(ended(panel.after(1s)), (display::FinishedList{{0, Reason::elapsed}}));
    EXPECT_EQ(reads(panel), "0:00");
    Panel after = restarted(panel.after(1h), "show = [{ countdown-to = '2027-01-01' }]");
    EXPECT_TRUE(ended(after).empty()) << "nothing is announced twice";
}

TEST_F(Calendar, AsANotificationACountdownToADateLastsUntilTheDate) {
    Panel panel;
    at(panel, "2026-12-31 23:59").notify(1, {{"countdown-to", "2027-01-01"}});
    EXPECT_EQ(reads(panel.after(59s)), "0:01");
    EXPECT_EQ(ended(panel.after(1s)), (display::FinishedList{{1, Reason::elapsed}}));
}

TEST_F(Calendar, ACountdownToADateFollowsTheDateItsZoneAndSummerTime) {
    Panel panel{"", "max7219"};
    at(panel, "2026-12-31 12:00");
    EXPECT_EQ(reads(panel, {{"countdown-to", "2027-01-01"}, {"zone", "Asia/Tokyo"}}), "4:00:00");
    EXPECT_EQ(ended(at(panel, "2027-02-01")), (display::FinishedList{{0, Reason::elapsed}}));
    EXPECT_EQ(reads(at(panel, "2027-03-28"), {{"countdown-to", "2027-03-28 12:00"}}), "11:00:00");
    EXPECT_EQ(reads(panel, {{"countdown-to", "2027-03-28T02:30"}}), "2:00:00") << "that time is skipped";
    EXPECT_EQ(reads(at(panel, "2026-10-20"), {{"countdown-to", "2026-11-01"}}), "12d");
    for (const char* date :
         {"", "tomorrow", "2027-02-29", "2027-13-01", "01-01-2027", "2027-01-01 25:00", "9999-01-01"})
        EXPECT_THROW(panel.show({{"countdown-to", date}}), display::InvalidArgument) << date;
}

} // namespace
} // namespace segmentd::test
