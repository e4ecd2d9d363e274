#include "panel.hpp"

#include <gmock/gmock.h>

namespace segmentd::test {
namespace {

using display::Dictionary;
using display::Finished;
using display::Reason;
using Ended = std::vector<Finished>;

const std::string only_colon = "segments = \"abcdefg-\"\nleds.colon = [1, 7]\n";

TEST(Decimals, KeepTheDigitsInPlace) {
    EXPECT_EQ(Panel{}.with({{"number", 19.9}, {"decimals", 1.0}}), picture(" 19.9"));
    EXPECT_EQ(Panel{}.with({{"number", 20.0}, {"decimals", 1.0}}), picture(" 20.0"));
    EXPECT_EQ(Panel{}.with({{"number", -0.04}, {"decimals", 1.0}}), picture("  0.0"));
}

TEST(Decimals, GoFirstThenTheUnitAndNeverADigit) {
    for (const auto& [value, text] :
         {std::pair{9.5, " 9.5°"}, {21, "21.0°"}, {-12.3, "-12°"}, {1234, "1234"}, {12345, "----"}})
        EXPECT_EQ(Panel{}.with({{"number", value}, {"decimals", 1.0}, {"unit", "°"}}), picture(text)) << value;
    EXPECT_EQ(Panel{}.with({{"number", 123.44}, {"decimals", 1.0}, {"unit", "°C"}}), picture("123.4")) << "they return";
}

TEST(Decimals, TakeACellForThePointWhereThereIsNoDot) {
    Panel panel{only_colon};
    EXPECT_EQ(panel.with({{"number", -0.3}, {"decimals", 1.0}}), picture("-0_3"));
    EXPECT_EQ(panel.text(), "-0.3");
    EXPECT_EQ(panel.until_next_change(), still);
}

TEST(Decimals, MoveToARealDotBeforeTheyTakeACell) {
    Panel panel{"leds.colon = [[2, 7], [3, 7]]", "tm1650"};
    EXPECT_EQ(panel.with({{"number", 21.5}, {"decimals", 1.0}}), picture("21.5 "));
    EXPECT_EQ(panel.with({{"number", 5.5}, {"decimals", 1.0}}), picture(" 5.5 "));
    EXPECT_EQ(panel.with({{"number", 5.5}, {"decimals", 1.0}, {"zero-pad", true}}), picture("05.5 "));
    EXPECT_EQ(Panel{"leds.x = [0, 7]"}.with({{"number", 5.5}, {"decimals", 1.0}, {"align", "left"}}), picture(" 5.5"));
}

TEST(Number, ZerosFollowTheSign) {
    EXPECT_EQ(Panel{}.with({{"number", 7.0}, {"zero-pad", true}}), picture("0007"));
    EXPECT_EQ(Panel{}.with({{"number", -7.5}, {"zero-pad", true}}), picture("-07.5"));
    EXPECT_EQ(Panel{}.with({{"number", 7.0}, {"zero-pad", true}, {"unit", "°"}}), picture("007°"));
}

TEST(Number, TiesRoundAsTheyAreWritten) {
    Panel panel;
    EXPECT_EQ(panel.with_number(10.075), picture("10.08"));
    for (int hundredths = 1000; hundredths < 2000; ++hundredths) {
        panel.show(
            {{"number", std::stod(fmt::format("{}.{:02}5", hundredths / 100, hundredths % 100))}, {"decimals", 2.0}});
        ASSERT_EQ(panel.text(), fmt::format("{}.{:02}", (hundredths + 1) / 100, (hundredths + 1) % 100));
    }
}

TEST(Align, MovesWhatFitsButNotAwayFromTheColon) {
    EXPECT_EQ(Panel{}.with({{"text", "1.2"}, {"align", "right"}}), picture("  1.2"));
    EXPECT_EQ(Panel{}.with({{"text", "12"}, {"align", "center"}}), picture(" 12"));
    EXPECT_EQ(Panel{}.with({{"number", 12.0}, {"align", "left"}}), picture("12"));
    EXPECT_EQ(Panel{only_colon}.with({{"text", "1.2"}, {"align", "right"}}), picture(" 1_2"));
    EXPECT_EQ(Panel{only_colon}.with({{"text", "12:3"}, {"align", "right"}}), "06 DB 4F 00");
}

TEST(Colon, IsADotWhereverItIsNotAtTheLed) {
    EXPECT_EQ(Panel{"leds.colon = [1, 7]"}.with_text("1:05:00"), "86 3F ED 3F");
    EXPECT_EQ(Panel{only_colon}.with_text("123:"), "06 5B 4F 00") << "not 12:3";
}

TEST(Colon, MayBeAGroup) {
    EXPECT_EQ(Panel{"leds.colon = [[1, 7], [2, 7]]"}.with_text("12:34"), "06 DB CF 66");
}

TEST(Colon, ThatNothingShowsDoesNotWakeAnyoneToBlink) {
    Panel panel{"", "aip1616"};
    panel.show({{"text", "12:34"}, {"blink-colon", true}});
    EXPECT_EQ(panel.until_next_change(), still);
}

TEST(Blink, FollowsTheWallClock) {
    Panel panel{only_colon};
    panel.after(200ms).show({{"text", "12:34"}, {"blink-colon", true}, {"blink-digits", std::vector{2.0, 3.0}}});
    EXPECT_EQ(panel.shows(), "06 DB 4F 66");
    EXPECT_EQ(panel.until_next_change(), 300ms);
    EXPECT_EQ(panel.after(300ms).shows(), "06 5B 00 00");
    EXPECT_EQ(panel.after(500ms).shows(), "06 DB 4F 66");
}

TEST(Countdown, BlinksInStepWithItsDigitsAndRestsAtZero) {
    Panel panel{only_colon};
    panel.after(123ms).show({{"countdown-ms", 62'000.0}, {"blink-colon", true}});
    for (int left = 62; left > 0; --left) {
        ASSERT_EQ(panel.shows(), picture(fmt::format("{}:{:02}", left / 60, left % 60), only_colon));
        ASSERT_EQ(panel.until_next_change(), 500ms);
        ASSERT_EQ(panel.after(500ms).shows(), picture(fmt::format(" {}{:02}", left / 60, left % 60)));
        ASSERT_EQ(panel.take_finished(), Ended{});
        ASSERT_EQ(panel.until_next_change(), 500ms);
        panel.after(500ms).now.wall += 1234ms; // the date does not matter
    }
    EXPECT_EQ(ended(panel), (Ended{{0, Reason::elapsed}}));
    EXPECT_EQ(panel.shows(), picture("0:00", only_colon));
    EXPECT_EQ(panel.until_next_change(), still);
    EXPECT_EQ(ended(panel.after(1h)), Ended{});
}

TEST(Timer, ReadsAsMuchAsFits) {
    for (const auto& [key, ms, text] : {std::tuple{"countdown-ms", 1.0, "0:01"},
                                        {"stopwatch-ms", 999, "0:00"},
                                        {"countdown-ms", 4'500'000, "75:00"},
                                        {"stopwatch-ms", 5'999'999, "99:59"},
                                        {"stopwatch-ms", 6'059'000, "1h40"},
                                        {"countdown-ms", 6'001'000, "1h41"},
                                        {"stopwatch-ms", 36'300'000, "10h"}}) {
        Panel panel;
        panel.show({{key, ms}});
        EXPECT_EQ(panel.text(), text);
    }
}

TEST(Timer, OnTwoDigitsCountsItsSecondsAtRest) {
    Panel panel{"digits = [0, 1]"};
    panel.show({{"countdown-ms", 45'000.0}});
    for (int left = 45; left > 0; --left, panel.after(1s)) {
        ASSERT_EQ(panel.shows(), picture(fmt::format("{:2}", left)));
        ASSERT_EQ(panel.until_next_change(), 1s);
    }
    EXPECT_EQ(panel.shows(), picture(" 0"));
    EXPECT_EQ(panel.until_next_change(), still);
}

TEST(Timer, OnThreeDigitsGoesFromMinutesToSeconds) {
    Panel panel{"digits = [0, 1, 2]"};
    EXPECT_EQ(panel.with({{"countdown-ms", 1'200'000.0}}), picture("20'"));
    EXPECT_EQ(panel.until_next_change(), 1min);
    EXPECT_EQ(panel.after(10min).shows(), picture("10'"));
    EXPECT_EQ(panel.until_next_change(), 1s);
    EXPECT_EQ(panel.after(1s).shows(), picture("9:59"));
}

TEST(Timer, DropsItsMarkAndThenShowsDashes) {
    EXPECT_EQ(Panel{"digits = [0, 1]"}.with({{"countdown-ms", 1'200'000.0}}), picture("20"));
    EXPECT_EQ(Panel{"digits = [0, 1]"}.with({{"stopwatch-ms", 300'000.0}}), picture("5'"));
    EXPECT_EQ(Panel{"digits = [0, 1]"}.with({{"stopwatch-ms", 36'000'000.0}}), picture("--"));
    EXPECT_EQ(Panel{"digits = [0]"}.with({{"countdown-ms", 45'000.0}}), picture("-"));
    EXPECT_EQ(Panel{"digits = [{ b = [0, 1], c = [0, 2] }, 1, 2, 3]"}.with({{"countdown-ms", 1'500'000.0}}),
              picture(" 25'"))
        << "not 15:00";
}

TEST(Timer, NeverScrollsAndNeverSleepsThroughAChange) {
    for (const char* digits : {"[0]", "[0, 1]", "[0, 1, 2]", "[0, 1, 2, 3]"}) {
        for (const char* key : {"countdown-ms", "stopwatch-ms"}) {
            for (const double second : {9, 59, 99, 599, 3599, 5999, 35'999}) {
                Panel panel{std::string{"digits = "} + digits};
                const double first_ms = 1000 * (second + (key[0] == 'c' ? 2 : -1));
                panel.show({{key, first_ms}});
                for (int passed = 0; passed < 4; ++passed, panel.after(1s)) {
                    Panel fresh{std::string{"digits = "} + digits};
                    ASSERT_EQ(panel.shows(), fresh.with({{key, first_ms + passed * (key[0] == 'c' ? -1000 : 1000)}}));
                    ASSERT_EQ(panel.until_next_change() % 1s, 0s) << panel.text();
                }
            }
        }
    }
}

TEST(Timer, WakesForEveryChangeAndNoMore) {
    for (const auto& [key, ms] : {std::pair{"countdown-ms", 6'150'000.0}, {"stopwatch-ms", 5'990'000.0}}) {
        Panel panel;
        panel.show({{key, ms}});
        for (int change = 0; change < 20; ++change) {
            const std::string before = panel.shows();
            ASSERT_EQ(panel.after(panel.until_next_change() - 1ns).shows(), before);
            ASSERT_NE(panel.after(1ns).shows(), before);
        }
    }
}

TEST(Expiry, ShowsDashesUnlessANewerMessageComes) {
    Panel panel;
    const Dictionary reading{{"number", 21.0}, {"expire-ms", 1000.0}};
    panel.show(reading);
    panel.after(900ms).show(reading);
    EXPECT_EQ(ended(panel), (Ended{{0, Reason::replaced}}));
    EXPECT_EQ(panel.until_next_change(), 1s);
    EXPECT_EQ(panel.after(1s).shows(), picture("----"));
    EXPECT_EQ(ended(panel), (Ended{{0, Reason::expired}}));
    panel.with_text("1");
    panel.with_text("2");
    EXPECT_EQ(ended(panel), Ended{}) << "nobody can be waiting for these";
    panel.show(reading);
    panel.clear();
    EXPECT_EQ(ended(panel), (Ended{{0, Reason::dismissed}}));
}

TEST(KeepScroll, BringsAChangingValueIntoView) {
    for (const bool keep : {true, false}) {
        Panel panel;
        bool seen = false;
        for (int second = 0; second < 5; ++second) {
            panel.show({{"text", fmt::format("CPU 4{}.5°C", second)}, {"keep-scroll", keep}});
            for (int tenth = 0; tenth < 10; ++tenth, panel.after(100ms))
                seen |= panel.shows() == picture(fmt::format("4{}.5°", second));
        }
        EXPECT_EQ(seen, keep);
    }
}

TEST(Notification, ShowsOnceInFull) {
    for (const auto& [dictionary, time, reason] : {
             std::tuple{Dictionary{{"text", "Hi"}}, Duration{2s}, Reason::expired},
             {{{"text", "10.0.0.17"}}, (2 + 6) * 300ms, Reason::elapsed},
             {{{"text", "10.0.0.17"}, {"passes", 2.0}}, (2 + 6 + 4 + 2 + 6) * 300ms, Reason::elapsed},
             {{{"text", "10.0.0.17"}, {"passes", 2.0}, {"expire-ms", 700.0}}, 700ms, Reason::expired},
             {{{"number", 5.0}, {"passes", 3.0}}, 6s, Reason::elapsed},
             {{{"countdown-ms", 9500.0}}, 9500ms, Reason::elapsed},
         }) {
        Panel panel;
        panel.with_text("8");
        panel.notify(7, dictionary);
        while (ended(panel).empty() && panel.now.steady + panel.until_next_change() < Panel::start.steady + time)
            panel.after(panel.until_next_change());
        EXPECT_EQ(panel.now.steady + panel.until_next_change(), Panel::start.steady + time);
        EXPECT_EQ(ended(panel.after(panel.until_next_change())), (Ended{{7, reason}}));
        EXPECT_EQ(panel.shows(), picture("8"));
    }
}

TEST(Notification, ThatIsCoveredStillGetsItsWholeScroll) {
    Panel panel;
    panel.notify(1, {{"text", "12345"}});
    panel.frame();
    panel.after(1s).notify(2, "A", 9, 60'000);
    panel.frame();
    EXPECT_EQ(ended(panel.after(60s)), (Ended{{2, Reason::expired}}));
    EXPECT_EQ(panel.shows(), picture("1234"));
    EXPECT_EQ(ended(panel.after(7 * 300ms)), (Ended{{1, Reason::elapsed}}));
}

TEST(Notification, ATagKeepsOneOfItsKind) {
    Panel panel;
    for (std::uint32_t id = 1; id <= 100; ++id)
        panel.notify(id, {{"number", 1.0 * id}, {"tag", "volume"}, {"expire-ms", 60'000.0}});
    EXPECT_EQ(panel.messages().state().notifications.stack().size(), 1U);
    EXPECT_EQ(panel.shows(), picture(" 100"));
    EXPECT_THAT(panel.take_finished(), testing::Contains(Finished{99, Reason::replaced}));
    panel.notify(101, "FIRE", 9, 0);
    EXPECT_EQ(panel.shows(), picture("FIRE"));
}

TEST(Notification, KeepsScrollingWhenItsTagIsReplaced) {
    Panel panel;
    panel.notify(1, {{"text", "123456"}, {"tag", "t"}});
    panel.frame();
    panel.after(1200ms).notify(2, {{"text", "123457"}, {"tag", "t"}, {"keep-scroll", true}});
    EXPECT_EQ(panel.shows(), picture("3457"));
}

TEST(Message, AKeyThatDoesNotSuitIsRefusedByName) {
    for (const auto& [dictionary, words] : {
             std::pair{Dictionary{}, "exactly one of text, number, clock, countdown-ms, stopwatch-ms, countdown-to, "
                                     "bar, pixels; it has none"},
             {{{"text", ""}, {"number", 1.0}}, "it has number and text"},
             {{{"txet", ""}}, "no key \"txet\" (did you mean \"text\"?)"},
             {{{"text", ""}, {"decimals", 1.0}}, "decimals does not go with text"},
             {{{"number", 1.0}, {"blink-colon", true}}, "blink-colon does not go with number"},
             {{{"text", ""}, {"tag", "t"}}, "tag is only for notifications"},
             {{{"number", "1"}}, "number must be a number"},
             {{{"number", 1.0}, {"decimals", 1.5}}, "decimals must be a whole number from 0 to 63, not 1.5"},
             {{{"countdown-ms", -1.0}}, "countdown-ms must be a whole number"},
             {{{"text", ""}, {"align", "top"}}, "align must be left, right or center, not \"top\""},
             {{{"text", ""}, {"blink-digits", std::vector{4.0}}}, "blink-digits has 4, but the display has 4 digits"},
         }) {
        Panel panel;
        panel.with_text("12");
        EXPECT_THAT(([&, &dictionary = dictionary] { panel.show(dictionary); }),
                    testing::ThrowsMessage<display::InvalidArgument>(testing::HasSubstr(words)));
        EXPECT_EQ(panel.shows(), picture("12"));
    }
}

TEST(Notification, ThatIsCoveredStillGetsItsWholeTime) {
    Panel panel;
    panel.notify(1, {{"text", "A"}});
    panel.after(100ms).notify(2, {{"text", "B"}});
    EXPECT_EQ(panel.after(2s - 1ns).shows(), picture("B"));
    EXPECT_EQ(ended(panel.after(1ns)), (Ended{{2, Reason::expired}}));
    EXPECT_EQ(panel.after(2s - 1ns).shows(), picture("A"));
    EXPECT_EQ(ended(panel.after(1ns)), (Ended{{1, Reason::expired}}));
}

TEST(Notification, ThatIsCoveredKeepsItsWholePasses) {
    Panel panel;
    panel.notify(1, {{"text", "12345"}, {"passes", 2.0}});
    panel.after(14 * 300ms).notify(2, "A", 9, 1000);
    EXPECT_EQ(ended(panel.after(1s)), (Ended{{2, Reason::expired}}));
    EXPECT_EQ(panel.shows(), picture("1234"));
    EXPECT_EQ(ended(panel.after(7 * 300ms - 1ns)), Ended{});
    EXPECT_EQ(ended(panel.after(1ns)), (Ended{{1, Reason::elapsed}}));
}

TEST(Notification, KeepsCountOfItsPassesWhenTheScrollChangesSpeed) {
    for (const unsigned ms : {50U, 900U}) {
        Panel panel;
        panel.notify(1, {{"text", "12345"}, {"passes", 3.0}});
        panel.after((2 * 11 + 3) * 300ms).messages().set_scroll_ms(ms, panel.now);
        EXPECT_EQ(ended(panel.after(4 * ms * 1ms - 1ns)), Ended{});
        EXPECT_EQ(ended(panel.after(1ns)), (Ended{{1, Reason::elapsed}}));
    }
}

TEST(Pause, KeepsTheFractionsOfASecond) {
    Panel panel;
    panel.show({{"stopwatch-ms", 0.0}, {"paused", true}});
    for (int run = 0; run < 5; ++run) {
        EXPECT_EQ(panel.until_next_change(), still);
        panel.after(7s).messages().set_paused({}, false, panel.now);
        panel.after(900ms).messages().set_paused({}, true, panel.now);
        panel = restarted(panel);
    }
    EXPECT_EQ(panel.after(1h).shows(), picture(" 0:04"));
    panel.messages().set_paused({}, false, panel.now);
    EXPECT_EQ(panel.until_next_change(), 500ms);
}

TEST(Pause, HoldsBackTheEndOfACountdownAndItsBlink) {
    Panel panel{only_colon};
    panel.show({{"countdown-ms", 2000.0}, {"blink-colon", true}});
    panel.after(600ms).messages().set_paused({}, true, panel.now);
    EXPECT_EQ(panel.shows(), picture("0:02", only_colon));
    EXPECT_EQ(panel.until_next_change(), still);
    EXPECT_TRUE(panel.messages().pages().at(0).paused);
    Panel replaced = panel;
    replaced.with_text("1");
    EXPECT_EQ(ended(replaced), (Ended{{0, Reason::replaced}}));

    panel.after(1h).messages().set_paused({}, false, panel.now);
    EXPECT_EQ(ended(panel.after(1400ms - 1ns)), Ended{});
    EXPECT_EQ(ended(panel.after(1ns)), (Ended{{0, Reason::elapsed}}));
    for (const bool paused : {true, false})
        panel.after(1s).messages().set_paused({}, paused, panel.now);
    EXPECT_EQ(ended(panel), Ended{}) << "it ends once";
}

TEST(Pause, StopsTheTimersThatMatch) {
    for (const auto& [which, expected] : {std::pair{Dictionary{}, "lp l r t "},
                                          {{{"field", "l"}}, "lp l "},
                                          {{{"page", ""}}, "l r "},
                                          {{{"page", "p"}, {"field", "r"}}, ""},
                                          {{{"tag", "t"}}, "t "}}) {
        Panel panel{"fields = { l = { from = 0, to = 1 }, r = { from = 2, to = 3 } }"};
        for (const auto& [field, page] : {std::pair{"l", "p"}, {"l", ""}, {"r", ""}})
            panel.show({{"stopwatch-ms", 0.0}, {"field", field}, {"page", page}});
        panel.notify(1, {{"countdown-ms", 9000.0}, {"tag", "t"}});
        panel.messages().set_paused(display::to_selection(which), true, panel.now);
        std::string paused;
        for (const display::Message& message : panel.messages().pages())
            paused += message.paused ? message.field + message.page + ' ' : "";
        EXPECT_EQ(paused + (ended(panel.after(9s)).empty() ? "t " : ""), expected);
    }
    for (const Dictionary& which :
         {Dictionary{{"feild", "l"}}, {{"field", "x"}}, {{"tag", 1.0}}, {{"page", "p"}, {"tag", "t"}}})
        EXPECT_THROW(Panel{}.messages().set_paused(display::to_selection(which), true, Panel::start),
                     display::InvalidArgument);
}

} // namespace
} // namespace segmentd::test
