#include "workbench.hpp"

#include <deque>

#include <fmt/core.h>

namespace segmentd::test {
namespace {

const Frame text_8888 = frame_of({0x7F, 0x7F, 0x7F, 0x7F});

class Keys : public testing::TestWithParam<std::string> {
protected:
    static Workbench::Display& add(Workbench& bench, const Frame& frame = text_8888) {
        return bench.add(GetParam(), GetParam() == "aip1642" ? "keys = {}\nkey-in = 9" : "keys = {}", frame);
    }

    /// A TM1650 takes two scans of 40 ms.
    static Duration own_scan() { return GetParam() == "tm1650" ? 80ms : 0ms; }
};
INSTANTIATE_TEST_SUITE_P(Chips, Keys, testing::Values("aip1642", "tm1637", "tm1638", "tm1628", "tm1618", "tm1650"));

void set_key(Workbench& bench, Workbench::Display& display, unsigned key, bool down) {
    const unsigned columns = display.config.setup.chip->keys.columns;
    display.model->set_key(key / columns, key % columns, down, bench.clock.time);
}

std::string events_of(Workbench::Display& display) {
    std::string text;
    while (const auto event = display.channel->next_key_event())
        text += fmt::format("{}{}", event->down ? '+' : '-', event->key);
    return text;
}

TEST_P(Keys, ABouncingTapIsOnePressWithin50MsAndOneReleaseWhateverTheDisplayDoes) {
    for (unsigned seed = 0; seed < 6; ++seed) {
        SCOPED_TRACE(seed);
        std::mt19937 random{seed};
        Workbench bench{std::array{400ns, 1500ns, 3000ns}[seed % 3]};
        auto& display = add(bench, seed < 2 ? Frame{} : text_8888);
        display.model->set_slow_lines(GetParam() == "tm1637");
        auto& neighbour = bench.add("aip33616");
        const auto run_until = [&](Time end) {
            while (bench.clock.time < end) {
                if (const auto any = static_cast<std::uint8_t>(random()); seed >= 4) {
                    bench.post(display, frame_of({any, any, any, any}, 255, any));
                    bench.post(neighbour, uniform_frame(any));
                }
                bench.run_for(std::min<Duration>(end - bench.clock.time, 2ms));
            }
        };
        // The contact moves in the middle of transfers too.
        std::deque<std::pair<Time, bool>> moves;
        unsigned key = 0;
        const auto move = [&] {
            const unsigned columns = display.config.setup.chip->keys.columns;
            for (; !moves.empty() && moves.front().first <= bench.clock.time; moves.pop_front())
                display.model->set_key(key / columns, key % columns, moves.front().second, moves.front().first);
            return 0ns;
        };
        bench.stall = move;
        for (unsigned tap = 0; tap < 10; ++tap) {
            key = (seed * 10 + tap) % display.config.setup.chip->keys.size();
            const Time pressed = bench.clock.time + Duration{random() % 30'000'000};
            for (const auto& [start, down] : {std::pair{pressed, true}, {pressed + 50ms + own_scan(), false}}) {
                bool level = down;
                for (Duration at{}; at < 5ms; at += Duration{random() % 1'500'000}, level = !level)
                    moves.emplace_back(start + at, level);
                moves.emplace_back(start + 5ms, down);
            }
            run_until(pressed + 110ms + 2 * own_scan());
            const auto press = display.channel->next_key_event();
            ASSERT_TRUE(press && press->down && press->key == key);
            EXPECT_LE(press->time - pressed, 48ms + own_scan());
            ASSERT_EQ(events_of(display), fmt::format("-{}", key));
        }
        bench.stall = [] { return 0ns; };
        EXPECT_EQ(display.model->violations(), no_violations);
    }
}

TEST_P(Keys, ChordsWorkWhereTheChipCanTellThemApart) {
    Workbench bench;
    auto& display = add(bench);
    for (const auto& [key, down] : {std::pair{0U, true}, {1, true}, {0, false}, {1, false}}) {
        set_key(bench, display, key, down);
        bench.run_for(200ms);
    }
    EXPECT_EQ(events_of(display), GetParam() == "tm1637" ? "+0-0+1-1" : "+0+1-0-1");
    EXPECT_EQ(lit(bench.watch(display)), "7F 7F 7F 7F");
}

TEST_P(Keys, AMissingChipOrAStuckLineIsNoKeyAtAll) {
    Workbench bench;
    auto& display = add(bench);
    if (GetParam() == "aip1642")
        for (unsigned key = 0; key < 8; ++key)
            set_key(bench, display, key, true);
    else
        display.model->set_connected(false, bench.clock.time);
    bench.run_for(300ms);
    EXPECT_EQ(events_of(display), "");
}

TEST_P(Keys, AreNotScannedUnlessTheyAreConfigured) {
    Workbench bench;
    bench.add(GetParam(), "refresh-ms = 0");
    bench.wake_ups = 0;
    bench.run_for(1s);
    EXPECT_EQ(bench.wake_ups, 0U);
}

TEST(KeyQueue, LosesNoReleaseWhenItIsFull) {
    Workbench bench;
    auto& display = bench.add("tm1638", "keys = {}");
    for (unsigned tap = 0; tap < 33; ++tap) {
        for (const bool down : {true, false}) {
            set_key(bench, display, tap == 0 && !down ? 1 : std::min(tap, 1U), down);
            bench.run_for(50ms);
        }
    }
    set_key(bench, display, 0, false);
    bench.run_for(50ms);
    EXPECT_TRUE(events_of(display).ends_with("-1+1"));
    bench.run_for(50ms);
    EXPECT_EQ(events_of(display), "-0-1");
}

TEST(KeyLoad, ManyKeypadsAreReadLessOftenAndLeaveTimeForFrames) {
    Workbench bench;
    auto& first = bench.add("tm1637", "keys = {}");
    bench.add("tm1637", "keys = {}");
    bench.run_for(100ms);
    EXPECT_FALSE(bench.schedule().keys_slowed());

    for (unsigned more = 0; more < 22; ++more)
        bench.add("tm1637", "keys = {}");
    bench.run_for(200ms);
    EXPECT_LT(bench.load_over(1s), 0.4);
    EXPECT_TRUE(bench.schedule().keys_slowed());

    std::uint8_t pattern = 0;
    const auto flood = [&] {
        ++pattern;
        bench.post(first, frame_of({pattern, pattern, pattern, pattern}));
    };
    set_key(bench, first, 3, true);
    EXPECT_LT(bench.load_over(1s, flood), 0.5);
    EXPECT_GT(first.channel->counters().frames_sent, 30U);
    EXPECT_EQ(events_of(first), "+3");
}

TEST(Aip1642Keys, LightNoGhostAndLeaveTheDigitsEven) {
    for (const Duration write_time : {400ns, 1500ns, 12000ns}) {
        for (const std::uint8_t brightness : Levels{255, 20}) {
            Workbench bench{write_time};
            auto& display =
                bench.add("aip1642", "keys = {}\nkey-in = 9", frame_of({0x06, 0x5A, 0x4E, 0x66}, 255, brightness));
            const sim::Picture idle = bench.watch(display);
            for (const unsigned key : {0U, 7U, 3U}) {
                set_key(bench, display, key, true);
                for (unsigned pass = 0; pass < 8; ++pass) {
                    const sim::Picture held = bench.watch(display, 8ms);
                    ASSERT_EQ(lit(held), "06 5A 4E 66");
                    for (unsigned grid = 0; grid < 4; ++grid)
                        ASSERT_NEAR(held.duty[grid][1] / idle.duty[0][1], 1, 0.02) << write_time.count();
                }
            }
            EXPECT_EQ(events_of(display), "+0+7+3");
            EXPECT_EQ(display.model->violations(), no_violations);
        }
    }
}

} // namespace
} // namespace segmentd::test
