#include "workbench.hpp"

#include <set>

namespace segmentd::test {
namespace {

Frame all_different() {
    Frame frame = uniform_frame(0);
    for (unsigned led = 0; led < sketch.leds(); ++led)
        frame.levels[led] = static_cast<std::uint8_t>(10 + led % 8 * 30 + led / 8 * 7);
    return frame;
}

/// The times at which the picture changes.
void record_changes(Workbench& bench, const Workbench::Display& display,
                    std::vector<std::pair<Time, std::string>>& log) {
    bench.after_edge = [&](const sim::Edge& edge) {
        std::string now = lit(display.model->look(edge.time, edge.time + 1ns));
        if (log.empty() || log.back().second != now)
            log.emplace_back(edge.time, std::move(now));
    };
}

Duration time_of_a_pass(Workbench& bench, const Workbench::Display& display) {
    std::vector<std::pair<Time, std::string>> log;
    record_changes(bench, display, log);
    bench.run_for(100ms);
    bench.after_edge = nullptr;
    std::erase_if(log, [](const auto& change) { return change.second.starts_with("00"); });
    return (log.at(3).first - log.at(1).first) / 2;
}

/// Each LED's on-time in each of some passes, which begin as the first digit comes on.
std::vector<sim::Picture> passes_of(Workbench& bench, const Workbench::Display& display) {
    constexpr Duration pass = 8ms;
    std::vector<std::pair<Time, std::string>> log;
    record_changes(bench, display, log);
    bench.run_for(14 * pass);
    bench.after_edge = nullptr;
    const auto first_digit_lit = [](const auto& change) { return !change.second.starts_with("00"); };
    const auto begins =
        std::find_if(std::find_if_not(log.begin(), log.end(), first_digit_lit), log.end(), first_digit_lit);
    std::vector<sim::Picture> passes;
    for (Time time = begins->first; passes.size() < 12; time += pass)
        passes.push_back(display.model->look(time, time + pass));
    return passes;
}

/// Shows a frame, and returns the level that each LED has at the pins, where 255 is the whole of a turn.
std::vector<double> levels_shown(Workbench& bench, Workbench::Display& display, const Frame& frame) {
    bench.show(display, frame);
    std::vector<double> levels;
    for (const auto& grid : bench.watch(display, 8ms).duty)
        for (const double duty : grid)
            levels.push_back(255 * duty);
    return levels;
}

/// Each grid has a number of levels and a range of its own, so that close, dim and nearly full levels all occur.
Frame random_frame(std::mt19937& random) {
    const auto below = [&](unsigned limit) { return static_cast<unsigned>(random() % limit); };
    Frame frame = uniform_frame(0);
    for (unsigned grid = 0; grid < sketch.grids; ++grid) {
        const unsigned highest = std::array{255U, 190 + below(66), 1 + below(255)}.at(below(3));
        const unsigned range = below(4) == 0 ? below(highest + 1) : highest;
        const unsigned different = below(2) == 0 ? 8 : 2 + below(6);
        const auto levels = std::span{frame.levels}.subspan(grid * sketch.segments, sketch.segments);
        for (unsigned i = 0; i < levels.size(); ++i)
            levels[i] = i >= different ? levels[below(different)]
                                       : static_cast<std::uint8_t>(highest - (i == 0 ? 0 : below(range + 1)));
        std::rotate(levels.begin(), levels.begin() + below(8), levels.end());
    }
    return frame;
}

void expect_order(const Frame& frame, const std::vector<double>& shown) {
    for (unsigned led = 0; led < sketch.leds(); ++led) {
        ASSERT_EQ(shown[led] > 0, frame.levels[led] != 0);
        for (unsigned other = led / 8 * 8; other < led / 8 * 8 + 8; ++other)
            ASSERT_TRUE(frame.levels[other] < frame.levels[led] || shown[other] >= shown[led]) << led << ", " << other;
    }
}

TEST(Property, EveryLedIsWithin8OfItsLevelAndInOrder) {
    std::mt19937 random{19};
    for (const auto& [write_time, rounds] : {std::pair{1200ns, 300U}, {400ns, 40U}, {1700ns, 60U}}) {
        Workbench bench{write_time};
        auto& display = bench.add("aip1642");
        Frame frame{{1,   2,   4,   8,   16,  32,  64, 255, 11, 24, 82, 93, 94, 112, 118, 224,
                     255, 254, 250, 249, 248, 243, 15, 14,  1,  2,  3,  13, 14, 15,  16,  17},
                    255};
        for (unsigned round = 0; round < rounds; ++round, frame = random_frame(random)) {
            SCOPED_TRACE(testing::PrintToString(frame.levels) + " at " + std::to_string(write_time.count()) + " ns");
            const std::vector<double> shown = levels_shown(bench, display, frame);
            ASSERT_NO_FATAL_FAILURE(expect_order(frame, shown));
            for (unsigned led = 0; led < sketch.leds(); ++led) {
                const int level = frame.levels[led];
                ASSERT_GE(shown[led], level - 8) << led;
                ASSERT_LE(shown[led], level < 16 ? 16 : level + 8) << led;
            }
        }
        EXPECT_FALSE(display.channel->overloaded());
        EXPECT_EQ(display.channel->counters().missed_slots, 0U);
        EXPECT_EQ(display.model->violations(), no_violations);
    }
}

TEST(Property, TextKeepsItsLightWhateverItsNeighboursDo) {
    std::mt19937 random{20};
    Workbench bench{1200ns};
    auto& display = bench.add("aip1642");
    for (const std::uint8_t brightness : Levels{255, 246, 230, 210, 128, 40, 12, 1}) {
        const std::vector<double> alone = levels_shown(bench, display, frame_of({1, 1, 1, 1}, 255, brightness));
        for (unsigned round = 0; round < 20; ++round) {
            Frame frame = random_frame(random);
            frame.brightness = brightness;
            for (unsigned led = 0; led < sketch.leds(); led += 8)
                frame.levels[led] = 255;
            SCOPED_TRACE(testing::PrintToString(frame.levels) + " at " + std::to_string(brightness));
            const std::vector<double> shown = levels_shown(bench, display, frame);
            ASSERT_NO_FATAL_FAILURE(expect_order(frame, shown));
            for (unsigned led = 0; led < sketch.leds(); led += 8)
                ASSERT_NEAR(shown[led], alone[led], 0.25) << led;
        }
    }
}

TEST(Scanner, AnLedFadesSmoothlyBesideTextAndLedLevelsSaysInHowManyLevels) {
    Workbench bench{1200ns};
    auto& display = bench.add("aip1642");
    Frame frame = text_1234;
    const unsigned dot = sketch.led_at(1, 7);
    const unsigned text = sketch.led_at(1, 0);
    const double text_alone = levels_shown(bench, display, frame)[text];
    std::vector<long> on_time{0};
    std::set<unsigned> said;
    for (unsigned level = 1; level <= 255; ++level) {
        frame.levels[dot] = static_cast<std::uint8_t>(level);
        const std::vector<double> shown = levels_shown(bench, display, frame);
        on_time.push_back(std::lround(10 * shown[dot]));
        ASSERT_NEAR(shown[text], text_alone, 0.01) << level;
        // No flash is shorter than a word, which is 13 levels, so the last step is from 242 to 255.
        ASSERT_NEAR(shown[dot], std::max(level, 13U), level <= 242 ? 0.1 : 6.1) << level;
        if (level < 255)
            said.insert(display.channel->led_levels());
    }
    EXPECT_TRUE(std::is_sorted(on_time.begin(), on_time.end()));
    const auto different = static_cast<unsigned>(std::set(on_time.begin(), on_time.end()).size());
    EXPECT_EQ(said, std::set{different});
    EXPECT_GT(different, 200U);
}

TEST(Scanner, LedLevelsSaysHowManyAnLedHasAmongManyLevels) {
    Workbench bench{1200ns};
    auto& display = bench.add("aip1642");
    Frame frame = uniform_frame(0);
    std::ranges::copy(Levels{0, 255, 20, 50, 90, 130, 170, 210}, frame.levels.begin());
    std::set<long> on_times;
    std::set<unsigned> said;
    for (unsigned level = 0; level <= 255; level += 3) {
        frame.levels[0] = static_cast<std::uint8_t>(level);
        on_times.insert(std::lround(levels_shown(bench, display, frame)[0]));
        said.insert(display.channel->led_levels());
    }
    EXPECT_EQ(said, std::set{static_cast<unsigned>(on_times.size())});
}

TEST(Scanner, ThirtyTwoLevelsTakeFiveFlashesADigit) {
    Workbench bench{1200ns};
    auto& display = bench.add("aip1642", "", all_different());
    std::vector<std::pair<Time, std::string>> log;
    record_changes(bench, display, log);
    bench.run_for(80ms);
    std::erase_if(log, [](const auto& change) { return change.second == "00 00 00 00"; });
    EXPECT_LE(log.size(), 1 + 40 * 5U);
}

TEST(Scanner, LevelsBecomeOnTimeWithinFivePercent) {
    for (const Duration write_time : {400ns, 1500ns, 3000ns}) {
        for (const std::uint8_t brightness : Levels{255, 128}) {
            Workbench bench{write_time};
            auto& display = bench.add("aip1642", "", {{255, 128, 64, 32}, brightness});
            const sim::Picture picture = bench.watch(display);
            for (unsigned led = 0; led < 4; ++led)
                EXPECT_NEAR(picture.duty[0][led] * (1 << led) * 255 / brightness, 1, 0.05) << write_time.count();
            EXPECT_EQ(lit(picture), "0F 00 00 00");
            EXPECT_EQ(display.model->violations(), no_violations);
        }
    }
}

TEST(Scanner, TextHasOver200StepsOfBrightnessAndLedLevelsSaysHowMany) {
    Workbench bench{1200ns};
    auto& display = bench.add("aip1642", "", text_1234);
    std::vector<long> on_time;
    for (unsigned brightness = 0; brightness <= 255; ++brightness) {
        bench.show(display, frame_of({0x7F, 0x7F, 0x7F, 0x7F}, 255, static_cast<std::uint8_t>(brightness)));
        on_time.push_back(std::lround(2000 * bench.watch(display, 8ms).duty[1][0]));
    }
    EXPECT_TRUE(std::is_sorted(on_time.begin(), on_time.end()));
    EXPECT_EQ(on_time[0], 0);
    EXPECT_GT(on_time[1], 0);
    EXPECT_LE(on_time[1], 40) << "2% of a turn";
    EXPECT_EQ(std::set(on_time.begin(), on_time.end()).size(), display.channel->led_levels());
    EXPECT_GE(display.channel->led_levels(), 200U);
}

TEST(Scanner, TextIsSteadyAtAnyBrightnessThoughWakeUpsAreUneven) {
    for (const Duration write_time : {400ns, 1200ns, 12000ns}) {
        Workbench bench{write_time};
        std::minstd_rand random{1};
        bench.stall = [&] {
            bench.clock.wake_delay = 4us + Duration{random() % 25'000};
            return 0ns;
        };
        auto& display = bench.add("aip1642", "", text_1234);
        if (write_time < 2us)
            bench.add("aip1642", "", frame_of({0x7F, 0x7F, 0x7F, 0x7F}, 255, 3));
        bench.add("aip1616", "refresh-ms = 20", text_1234);
        bench.run_for(200ms);
        for (const std::uint8_t brightness : Levels{1, 5, 7, 10, 14, 24, 60, 128, 240, 250, 255}) {
            bench.show(display, frame_of({0x7F, 0x7F, 0x7F, 0x7F}, 255, brightness));
            const std::vector<sim::Picture> passes = passes_of(bench, display);
            for (const sim::Picture& pass : passes)
                for (unsigned grid = 1; grid < 4; ++grid)
                    ASSERT_NEAR(pass.duty[grid][0] / passes[0].duty[1][0], 1, 0.05)
                        << write_time.count() << " ns, " << +brightness;
        }
        EXPECT_EQ(display.model->violations(), no_violations);
    }
}

// Debian's arm64 kernel takes this long, on the way out of every 48th system call, to make random numbers.
TEST(Scanner, TheDimmestTextIsSteadyThoughSomeWritesReturnLate) {
    Workbench bench{1600ns};
    bench.stall = [calls = 0U]() mutable { return ++calls % (2 * 47) == 0 ? 2800ns : 0ns; };
    auto& display = bench.add("aip1642", "", frame_of({0x7F, 0x7F, 0x7F, 0x7F}, 255, 1));
    bench.run_for(200ms);
    std::set<double> duties;
    for (int round = 0; round < 8; ++round)
        for (const sim::Picture& pass : passes_of(bench, display))
            duties.insert({pass.duty[1][0], pass.duty[2][0], pass.duty[3][0]});
    EXPECT_NEAR(*duties.rbegin() / *duties.begin(), 1, 0.05);
}

TEST(Property, ALitLedIsLitInEveryPassAndNeverOutshinesABrighterOne) {
    std::mt19937 random{13};
    for (const Duration write_time : {400ns, 1500ns, 12000ns}) {
        Workbench bench{write_time};
        auto& display = bench.add("aip1642");
        for (unsigned round = 0; round < 12; ++round) {
            Frame frame = uniform_frame(0, static_cast<std::uint8_t>(round % 3 == 0 ? 255 : 1 + random() % 255));
            for (std::uint8_t& level : frame.levels)
                level = static_cast<std::uint8_t>(random() % 2 * random() >> random() % 32);
            frame.levels[0] = 255;
            bench.show(display, frame);
            for (const sim::Picture& pass : passes_of(bench, display)) {
                for (unsigned led = 0; led < sketch.leds(); ++led) {
                    const double duty = pass.duty[led / 8][led % 8];
                    ASSERT_EQ(duty > 0, frame.levels[led] != 0);
                    for (unsigned other = led / 8 * 8; other < led / 8 * 8 + 8; ++other)
                        ASSERT_TRUE(frame.levels[other] < frame.levels[led] || pass.duty[led / 8][other % 8] >= duty);
                }
            }
        }
        EXPECT_EQ(display.channel->counters().missed_slots, 0U);
        EXPECT_EQ(display.model->violations(), no_violations);
    }
}

TEST(Scanner, ADimmedDigitTakesAtMost56Writes) {
    for (const std::uint8_t brightness : Levels{1, 24, 200}) {
        Workbench bench;
        auto& display = bench.add("aip1642", "", frame_of({0x06, 0x5B, 0x4F, 0x66}, 255, brightness));
        const std::uint64_t writes = display.channel->counters().writes;
        bench.run_for(800ms);
        EXPECT_LE(display.channel->counters().writes - writes, 400 * 56U);
    }
}

TEST(Scanner, ADigitOf1234TakesAtMost48WritesOnAverage) {
    Workbench bench;
    auto& display = bench.add("aip1642", "", text_1234);
    const std::uint64_t writes = display.channel->counters().writes;
    const unsigned wake_ups = bench.wake_ups;
    bench.run_for(800ms);
    EXPECT_LE(display.channel->counters().writes - writes, 400 * 48U);
    EXPECT_NEAR(bench.wake_ups - wake_ups, 400, 2);
}

TEST(Scanner, TheClockKeepsTo200KhzOnAnyHost) {
    for (const Duration write_time : {10ns, 400ns, 1500ns}) {
        Workbench bench{write_time};
        bench.add("aip1642", "", text_1234);
        std::array<Time, 2> last{}; // fall and rise
        unsigned edges = 0;
        bench.after_edge = [&](const sim::Edge& edge) {
            if (edge.line != 0)
                return;
            ++edges;
            ASSERT_GE(edge.time - last[edge.level ? 0 : 1], 2us);
            ASSERT_TRUE(!edge.level || edge.time - last[1] >= 5us);
            last[edge.level ? 1 : 0] = edge.time;
        };
        bench.run_for(20ms);
        EXPECT_GT(edges, 300U);
    }
}

TEST(Scanner, ScanHzSetsTheRate) {
    Workbench bench;
    auto& display = bench.add("aip1642", "scan-hz = 50", text_1234);
    EXPECT_EQ(time_of_a_pass(bench, display), 20ms);
}

TEST(Scanner, ADarkChipCostsNothing) {
    Workbench bench;
    auto& display = bench.add("aip1642", "refresh-ms = 0", text_1234);
    bench.show(display, frame_of({0x06}, 255, 0));
    bench.wake_ups = 0;
    EXPECT_EQ(lit(bench.watch(display, 1s)), "00 00 00 00");
    EXPECT_EQ(bench.wake_ups, 0U);
}

TEST(Scanner, NoPassIsHalfOldAndHalfNew) {
    Workbench bench;
    auto& display = bench.add("aip1642", "", frame_of({1, 1, 1, 1}));
    std::vector<std::pair<Time, std::string>> log;
    record_changes(bench, display, log);
    for (unsigned i = 0; i < 300; ++i) {
        const auto value = static_cast<std::uint8_t>(1 + i % 200);
        bench.post(display, frame_of({value, value, value, value}));
        bench.run_for(700us);
    }
    unsigned passes = 0;
    for (std::size_t i = 1; i + 3 < log.size(); ++i) {
        const std::string first = log[i].second.substr(0, 2);
        if (first == "00")
            continue;
        ++passes;
        EXPECT_EQ(log[i + 3].second, "00 00 00 " + first);
    }
    EXPECT_GT(passes, 20U);
    EXPECT_GT(display.channel->counters().frames_merged, 250U);
}

TEST(Scanner, RemovalLeavesTheChipDarkWhereverTheScanIs) {
    for (unsigned delay = 0; delay < 8; ++delay) {
        Workbench bench;
        auto& display = bench.add("aip1642", "", text_1234);
        bench.run_for(delay * 1ms);
        bench.remove(display);
        EXPECT_EQ(lit(bench.watch(display)), "00 00 00 00");
        EXPECT_EQ(display.model->violations(), no_violations);
    }
}

TEST(Scanner, OtherChipsTransfersGoIntoTheGaps) {
    for (const Frame& scanned : {text_1234, all_different()}) {
        Workbench bench;
        auto& display = bench.add("aip1642", "", scanned);
        auto& matrix = bench.add("aip33616");
        auto& digits = bench.add("gn1616");
        bench.run_for(1s);
        const sim::Picture alone = bench.watch(display, 1024ms);

        const Time from = bench.clock.time;
        for (std::uint8_t i = 1; i <= 150; ++i) {
            bench.post(matrix, uniform_frame(i));
            bench.post(digits, frame_of({i, i, i, i}));
            bench.run_for(7ms);
        }
        const sim::Picture busy = display.model->look(from, from + 1024ms);
        for (unsigned led = 0; led < sketch.leds(); ++led)
            EXPECT_NEAR(busy.duty[led / 8][led % 8], alone.duty[led / 8][led % 8], 0.002);
        EXPECT_EQ(display.channel->counters().missed_slots, 0U);
        EXPECT_EQ(matrix.model->violations(), no_violations);
        bench.run_for(200ms);
        EXPECT_DOUBLE_EQ(bench.watch(matrix).duty[3][7], 150.0 / 257);
    }
}

TEST(Scanner, AStallIsCountedAndTheScanGoesOnEvenly) {
    Workbench bench;
    auto& display = bench.add("aip1642", "", text_1234);
    bench.clock.time += 21ms;
    bench.run_for(10ms);
    EXPECT_EQ(display.channel->counters().missed_slots, 1U);
    EXPECT_NEAR(bench.watch(display).duty[0][1], 1, 0.01);
}

TEST(Scanner, ASlowHostGivesUpDepthBeforeRate) {
    Workbench bench{12us};
    auto& display = bench.add("aip1642", "", all_different());
    EXPECT_LT(bench.load_over(1s), 0.5);
    EXPECT_TRUE(display.channel->overloaded());
    EXPECT_EQ(display.channel->led_levels(), 2U);

    bench.show(display, text_1234);
    EXPECT_EQ(time_of_a_pass(bench, display), 8ms);
}

TEST(Scanner, DepthComesBackWithASimplePicture) {
    Workbench bench;
    auto& display = bench.add("aip1642", "", text_1234);
    const unsigned depth = display.channel->led_levels();
    bench.show(display, all_different());
    EXPECT_LT(display.channel->led_levels(), depth);
    bench.show(display, text_1234);
    EXPECT_EQ(display.channel->led_levels(), depth);
}

TEST(Scanner, TheThreadStaysUnderHalfACoreWhateverIsAsked) {
    for (const auto& [write_time, chips] :
         {std::pair{400ns, 1}, {1500ns, 3}, {1500ns, 20}, {17000ns, 1}, {17000ns, 4}}) {
        Workbench bench{write_time};
        std::vector<Workbench::Display*> scanned;
        scanned.reserve(static_cast<std::size_t>(chips));
        for (int i = 0; i < chips; ++i)
            scanned.push_back(&bench.add("aip1642", "", all_different()));
        auto& matrix = bench.add("aip33616");
        std::uint8_t level = 0;
        const auto flood = [&] { bench.post(matrix, uniform_frame(++level)); };
        bench.load_over(500ms, flood);
        EXPECT_LT(bench.load_over(2s, flood), 0.5) << write_time.count() << " ns, " << chips;
        EXPECT_GT(matrix.channel->counters().frames_sent, 5U);
        for (const auto* display : scanned) {
            EXPECT_EQ(lit(display->model->look(bench.clock.time - 1s, bench.clock.time)), "FF FF FF FF");
            EXPECT_EQ(display->model->violations(), no_violations);
        }
    }
}

} // namespace
} // namespace segmentd::test
