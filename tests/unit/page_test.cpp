#include "panel.hpp"

#include <random>

#include <gmock/gmock.h>

namespace segmentd::test {
namespace {

using display::FinishedList;
using display::Reason;

void put(Panel& panel, const std::string& page, const std::string& text, display::Dictionary more = {}) {
    more.insert({{"page", page}, {"text", text}});
    panel.show(more);
}

/// What is read at each change, and for how long.
std::string turns(Panel& panel, int count) {
    std::string seen;
    for (int turn = 0; turn < count; ++turn) {
        const Duration time = panel.until_next_change();
        seen += fmt::format("{}:{} ", panel.text(), time / 1ms);
        panel.after(time);
    }
    return seen;
}

TEST(Page, ThreeScriptsGetThreeSecondsEachInAFixedOrder) {
    Panel panel;
    for (int second = 0; second < 30; ++second) {
        for (const std::string script : {"b", "c", "A"})
            put(panel, script, script + std::to_string(second));
        for (int tenth = 0; tenth < 10; ++tenth, panel.after(100ms))
            ASSERT_EQ(panel.shows(), picture("bcA"[second / 3 % 3] + std::to_string(second)));
    }
}

TEST(Page, ThatScrollsStaysUntilItHasBeenThroughOnce) {
    Panel panel;
    put(panel, "long", "0123456789AB");
    put(panel, "", "-", {{"hold-ms", 500.0}});
    for (int round = 0; round < 2; ++round) {
        EXPECT_EQ(panel.shows(), picture("0123"));
        EXPECT_EQ(panel.after(14 * 300ms - 1ns).shows(), picture("B"));
        EXPECT_EQ(panel.after(1ns).shows(), picture("-"));
        panel.after(500ms);
    }
}

TEST(Page, WhoseLongTextKeepsChangingStillGivesUpItsTurn) {
    Panel panel;
    put(panel, "long", "0123456789A0");
    put(panel, "short", "-");
    for (int second = 1; second <= 4; ++second)
        put(panel.after(1s), "long", "0123456789A" + std::to_string(second));
    EXPECT_EQ(panel.after(200ms).shows(), picture("-"));
}

TEST(Page, ThatJoinsAnOldMessageGetsAWholeTurnAtOnce) {
    Panel panel;
    panel.with_text("1");
    put(panel.after(1h + 1s), "p", "2");
    EXPECT_EQ(turns(panel, 3), "2:3000 1:3000 2:3000 ");
}

TEST(Page, IsRemovedByEmptyText) {
    Panel panel;
    for (const char* page : {"", "b", "c"})
        put(panel, page, std::string{"-"} + page);
    put(panel.after(4s), "b", "\n");
    EXPECT_EQ(turns(panel, 2), "-c:3000 -:3000 ");
    panel.with_text("");
    EXPECT_EQ(panel.until_next_change(), still);
    EXPECT_EQ(panel.messages().pages(), (std::vector<display::Message>{{.text = "-c", .page = "c"}}));
    panel.clear();
    EXPECT_TRUE(panel.messages().pages().empty());
}

TEST(Page, ThatExpiresLeavesTheRoundUnlessItIsTheLast) {
    Panel panel;
    put(panel, "a", "A", {{"expire-ms", 7000.0}});
    put(panel, "b", "B", {{"expire-ms", 4000.0}});
    EXPECT_EQ(turns(panel, 3), "A:3000 B:1000 A:3000 ");
    EXPECT_EQ(ended(panel), (FinishedList{{0, Reason::expired, "", "b"}, {0, Reason::expired, "", "a"}}));
    EXPECT_EQ(panel.shows(), picture("----"));
    put(panel, "c", "C");
    EXPECT_EQ(panel.shows(), picture("C"));
    EXPECT_EQ(panel.until_next_change(), still);
}

TEST(Page, NeverEndsWithinTheCallThatShowsIt) {
    Panel panel;
    put(panel, "a", "A");
    panel.show({{"countdown-ms", 0.0}});
    put(panel, "", "", {{"expire-ms", 1000.0}});
    EXPECT_EQ(panel.take_finished(), (FinishedList{{0, Reason::elapsed}}));
    panel.notify(1, {{"countdown-ms", 0.0}});
    EXPECT_EQ(panel.take_finished(), (FinishedList{{0, Reason::replaced}}));
    EXPECT_EQ(ended(panel), (FinishedList{{1, Reason::elapsed}}));
}

TEST(Page, ThatIsNotOnViewWakesNobody) {
    Panel panel;
    put(panel, "a", "A", {{"hold-ms", 60'000.0}});
    panel.show({{"page", "b"}, {"stopwatch-ms", 0.0}, {"blink-colon", true}});
    put(panel, "c", "a long text");
    EXPECT_EQ(turns(panel, 2), "A:60000 1:00:500 ");
}

TEST(Page, KeepsTheRestOfItsTurnBeneathANotification) {
    Panel panel;
    put(panel, "a", "A");
    put(panel, "b", "B");
    panel.after(1s).notify(1, "N", 0, 0);
    EXPECT_EQ(panel.until_next_change(), still);
    panel.after(1h).dismiss(1);
    EXPECT_EQ(turns(panel, 2), "A:2000 B:3000 ");
}

TEST(Page, GoesOnAfterALongSleepWithAWholeTurn) {
    Panel panel{"show = [{ text = 'A', hold-ms = 10 }, { text = 'B', page = 'b', hold-ms = 10 }]"};
    EXPECT_EQ(panel.after(10'000h + 3ms).until_next_change(), 10ms);
}

TEST(Page, HasALimit) {
    Panel panel{"fields = { l = { from = 0, to = 1 }, r = { from = 2, to = 3 } }"};
    for (int page = 0; page < 32; ++page)
        put(panel, std::to_string(page), "1", {{"field", page % 2 == 0 ? "l" : "r"}});
    EXPECT_THAT(([&] {
                    put(panel, "more", "1", {{"field", "l"}});
                }),
                testing::ThrowsMessage<display::LimitExceeded>(testing::HasSubstr("32 pages")));
    put(panel, "0", "2", {{"field", "l"}});
    EXPECT_EQ(panel.messages().pages().size(), 32U);
    put(panel, "more", "3");
    EXPECT_EQ(panel.messages().pages().size(), 1U);
    EXPECT_THAT(([&] {
                    panel.notify(1, {{"text", "1"}, {"page", "p"}});
                }),
                testing::ThrowsMessage<display::InvalidArgument>(testing::HasSubstr("page is not for notifications")));
}

TEST(Page, KeepsItsPlaceAndItsTurnThroughARestart) {
    const std::string settings = "show = [{ text = 'A' }, { text = 'B', page = 'b' }]";
    Panel panel{settings};
    put(panel, "c", "C");
    panel.after(4s).frame();
    Panel same = restarted(panel, settings);
    EXPECT_EQ(turns(same, 3), "B:2000 C:3000 A:3000 ");
    Panel edited = restarted(panel, "show = [{ text = 'D', page = 'd' }, { text = 'A' }]");
    EXPECT_EQ(turns(edited, 4), "C:3000 D:3000 A:3000 C:3000 ");
}

void make_a_call(Panel& panel, std::uint32_t id, std::mt19937::result_type seed) {
    std::mt19937 random{seed};
    const auto one_of = [&](auto... choices) { return std::array{choices...}[random() % sizeof...(choices)]; };
    const display::Dictionary::value_type contents[] = {{"text", one_of("", "1", "12:34", "a long text")},
                                                        {"text", "a long text"},
                                                        {"number", 1.0 * id},
                                                        {"clock", "%M:%S"},
                                                        {"countdown-ms", one_of(900.0, 62'000.0)},
                                                        {"stopwatch-ms", 0.0}};
    display::Dictionary message{contents[random() % std::size(contents)],
                                {"field", one_of("", "l", "l", "l", "r", "r")}};
    if (random() % 3 == 0)
        message["expire-ms"] = one_of(700.0, 9000.0);
    const auto call = random() % 10;
    if (call < 5) {
        message.insert({{"page", one_of("", "a", "b")}, {"hold-ms", one_of(400.0, 3000.0)}});
        panel.show(message);
    } else if (call < 7) {
        message.insert({{"tag", one_of("", "t")}, {"priority", one_of(0.0, 1.0)}, {"passes", one_of(1.0, 2.0)}});
        panel.notify(id, message);
    } else if (call < 9) {
        panel.messages().set_paused({}, call == 7, panel.now);
    } else {
        panel.messages().set_scroll_ms(one_of(70U, 300U), panel.now);
    }
}

TEST(Property, AnyCallsWakeInTimeAndGoOnAlikeAfterARestart) {
    const std::string fields = "fields = { l = { from = 0, to = 2 }, r = { from = 3, to = 7 } }\n";
    std::mt19937 random{17};
    for (const std::string& settings : {fields, fields + "matrix = {}"}) {
        Panel panel{settings, "max7219"};
        Panel twin = panel;
        for (std::uint32_t id = 1; id <= 300; ++id) {
            const auto seed = random();
            make_a_call(panel, id, seed);
            make_a_call(twin, id, seed);
            ASSERT_EQ(ended(twin), ended(panel)) << id;
            twin = restarted(twin, settings, "max7219");
            for (auto changes = random() % 8; changes > 0; --changes) {
                const Duration wait = std::min<Duration>(panel.until_next_change(), 1ms * (1 + random() % 2000));
                ASSERT_GT(wait, 0s) << id;
                const Frame before = panel.frame();
                ASSERT_EQ(Panel{panel}.after(wait - 1ns).frame(), before) << id;
                ASSERT_EQ(twin.after(wait).frame(), panel.after(wait).frame()) << id;
                ASSERT_EQ(ended(twin), ended(panel)) << id;
            }
        }
    }
}

} // namespace
} // namespace segmentd::test
