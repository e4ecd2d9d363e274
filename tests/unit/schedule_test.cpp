#include "workbench.hpp"

#include <fmt/core.h>

namespace segmentd::test {
namespace {

class AnyChip : public testing::TestWithParam<std::string> {};
INSTANTIATE_TEST_SUITE_P(Chips, AnyChip, testing::ValuesIn(every_chip()), [](const auto& test) { return test.param; });

TEST(ChipTable, EveryNameAndAliasDrivesItsModel) {
    for (const auto& chip : chips::table()) {
        if (chip.i2c || !chip.led_lines.empty())
            continue; // these have tests of their own
        for (const std::string_view name : chip.names) {
            Workbench bench;
            auto& display = bench.add(std::string{name}, "", text_1234);
            EXPECT_EQ(lit(bench.watch(display)), "06 5B 4F 66") << name;
        }
    }
}

TEST_P(AnyChip, NothingButThePictureLightsAtStart) {
    // An FD655 takes RAM only once it is on, so what it woke with shows for five transfers.
    const Duration unavoidable = GetParam() == "fd655" ? 1500us : 0us;
    Workbench bench;
    Time first_wrong = never;
    bench.after_edge = [&](const sim::Edge& edge) {
        const sim::Picture picture = bench.newest().model->look(edge.time, edge.time + 1ns);
        for (unsigned grid = 0; grid < picture.duty.size(); ++grid) {
            for (unsigned segment = 0; segment < picture.duty[grid].size(); ++segment) {
                if (picture.duty[grid][segment] == 0 ||
                    (grid < 4 && segment < 8 && text_1234.levels[sketch.led_at(grid, segment)] != 0))
                    continue;
                first_wrong = std::min(first_wrong, edge.time);
                ASSERT_LT(edge.time - first_wrong, unavoidable);
            }
        }
    };
    EXPECT_EQ(lit(bench.watch(bench.add(GetParam(), "", text_1234))), "06 5B 4F 66");
}

TEST_P(AnyChip, WorksThroughInvertersAndAcrossGpiochips) {
    Workbench bench{50ns};
    const bool one_way = chips::find(GetParam())->pins[1].use == gpio::Use::output;
    auto& display =
        bench.add(GetParam(), fmt::format("active-low = {}\nclk = 'one:3'\ndata = 'other:3'", one_way), text_1234);
    bench.show(display, frame_of({0x55, 0x2A, 0x7F, 0}));
    EXPECT_EQ(lit(bench.watch(display)), "55 2A 7F 00");
    EXPECT_EQ(display.model->violations(), no_violations);
}

TEST_P(AnyChip, HealsWithinTwoRefreshPeriods) {
    for (const Duration write_time : {1500ns, 12000ns}) {
        for (const Frame& frame : {frame_of({0x06, 0x5B, 0x4F, 0x66}, 255, 200), Frame{}}) {
            Workbench bench{write_time};
            auto& display = bench.add(GetParam(), "", frame);
            const sim::Picture right = bench.watch(display);
            for (unsigned round = 0; round < 8; ++round) {
                bench.run_for(round * 37ms);
                // A slow host cannot wake a lit AiP33616 unseen; its own tests say what happens instead.
                if (round % 2 == 0 && (GetParam() != "aip33616" || write_time < 2us))
                    display.model->lose_power(bench.clock.time);
                else
                    display.model->take_noise(bench.clock.time);
                bench.run_for(2s - 128ms);
                const sim::Picture healed = bench.watch(display);
                ASSERT_EQ(lit(healed), lit(right)) << round;
                EXPECT_NEAR(healed.duty[0][1], right.duty[0][1], 0.01);
                EXPECT_EQ(healed.current_ma, right.current_ma);
            }
        }
    }
}

TEST_P(AnyChip, SeveralMakeOneDisplay) {
    std::string settings = "refresh-ms = 0\n";
    for (unsigned line = 0; const auto& pin : chips::find(GetParam())->pins) {
        settings += pin.shareable ? "" : fmt::format("{} = [{}, {}, {}]\n", pin.name, line, line + 1, line + 2);
        line += 3;
    }
    Workbench bench;
    auto& display = bench.add(GetParam(), settings);
    const Geometry geometry = display.config.wiring.geometry();
    Frame frame{Levels(geometry.leds()), 255};
    for (unsigned led = 0; led < geometry.leds(); led += 5)
        frame.levels[led] = 255;
    bench.show(display, frame);
    bench.run_for(128ms);
    const std::vector<double> light = display.socket->light(bench.clock.time - 128ms, bench.clock.time);
    for (unsigned led = 0; led < geometry.leds(); ++led)
        ASSERT_NEAR(light.at(led), frame.levels[led] / 255.0, 0.02) << led;
    EXPECT_EQ(display.socket->violations(), no_violations);
}

TEST(Refresh, ShowsNoBlink) {
    for (const auto& [chip, write_time, longest_allowed] : {std::tuple{"aip1616", 1500ns, 40us},
                                                            {"gn1616", 1500ns, 0us},
                                                            {"aip33616", 1500ns, 1400us},
                                                            {"aip1616", 12000ns, 300us},
                                                            {"aip33616", 12000ns, 1500us},
                                                            {"aip33616", 400us, 0us},
                                                            {"tm1628", 1500ns, 0us},
                                                            {"tm1620", 1500ns, 40us},
                                                            {"tm1637", 1500ns, 0us},
                                                            {"tm1650", 1500ns, 0us},
                                                            {"max7219", 1500ns, 0us}}) {
        Workbench bench{write_time};
        auto& display = bench.add(chip, "", text_1234);
        const sim::Picture right = bench.watch(display);
        std::optional<Time> wrong_since;
        Duration longest{};
        unsigned edges = 0;
        bench.after_edge = [&](const sim::Edge& edge) {
            ++edges;
            longest = std::max(longest, edge.time - wrong_since.value_or(edge.time));
            wrong_since =
                display.model->look({}, {}) == right ? std::nullopt : std::optional{wrong_since.value_or(edge.time)};
        };
        bench.run_for(12s);
        EXPECT_GT(edges, 300U);
        EXPECT_LE(longest, longest_allowed) << chip;
    }
}

TEST(Refresh, IsAllThatWakesAnIdleThread) {
    Workbench bench;
    for (const char* chip : {"aip1616", "gn1616", "aip33616"})
        bench.add(chip, "", text_1234);
    bench.wake_ups = 0;
    bench.run_for(10s);
    EXPECT_EQ(bench.wake_ups, 10U);
}

TEST(Refresh, IsNotStarvedByAFlood) {
    Workbench bench;
    auto& quiet = bench.add("aip1616", "", text_1234);
    auto& busy = bench.add("aip33616");
    quiet.model->lose_power(bench.clock.time);
    std::uint8_t level = 0;
    bench.load_over(2s, [&] { bench.post(busy, uniform_frame(++level)); });
    EXPECT_EQ(lit(quiet.model->look({}, {})), "06 5B 4F 66");
}

TEST(Refresh, IsNotStarvedByAnotherThatOutlastsItsPeriod) {
    Workbench bench{400us};
    bench.add("max7219", "chain = 6", text_1234);
    auto& small = bench.add("aip1616", "", text_1234);
    bench.run_for(5s);
    small.model->lose_power(bench.clock.time);
    bench.run_for(6s);
    EXPECT_EQ(lit(small.model->look({}, {})), "06 5B 4F 66");
}

TEST_P(AnyChip, AFailingGpiochipStopsOnlyItsOwnDisplay) {
    Workbench bench;
    auto& failing = bench.add(GetParam(), "data = \"expander:0\"", text_1234);
    auto& other = bench.add("aip1642", "", text_1234);
    bench.board.provide(*gpio::LineSpec::parse("expander:0")).unplugged = true;
    bench.show(failing, frame_of({1, 2, 3, 4}));
    EXPECT_EQ(failing.channel->error(), ENODEV);
    EXPECT_LT(failing.channel->shown(), failing.channel->posted());
    EXPECT_EQ(lit(bench.watch(other)), "06 5B 4F 66");
}

TEST_P(AnyChip, AGpiochipThatFailsFromTheFirstWriteIsReported) {
    Workbench bench;
    bench.stall = [&] {
        bench.board.provide({"", "", 0}).unplugged = true;
        return 0ns;
    };
    EXPECT_EQ(bench.add(GetParam(), "", text_1234).channel->error(), ENODEV);
}

TEST(Schedule, ATransferThatFitsNoGapStillEndsWellBeforeTheWatchdog) {
    Workbench bench;
    bench.add("aip1642", "", text_1234);
    const Time before = bench.clock.time;
    auto& slow = bench.add("aip33616", "clock-khz = 3\nrefresh-ms = 0", text_1234);
    EXPECT_LT(bench.clock.time - before, 3s);
    EXPECT_EQ(lit(bench.watch(slow)), "06 5B 4F 66");
}

TEST(Schedule, TheNewestFrameWins) {
    Workbench bench;
    auto& display = bench.add("aip1616");
    for (std::uint8_t i = 1; i <= 100; ++i)
        bench.post(display, frame_of({i}));
    EXPECT_EQ(lit(bench.watch(display)), "64 00 00 00");
    EXPECT_EQ(display.channel->counters().frames_sent, 2U);
    EXPECT_EQ(display.channel->counters().frames_merged, 99U);
}

void change_something(Frame& frame, std::mt19937& random) {
    const auto byte = [&] { return static_cast<std::uint8_t>(random() % 3 == 0 ? random() % 2 * 255 : random()); };
    switch (random() % 4) {
    case 0:
        frame.brightness = byte();
        break;
    case 1:
        std::generate(frame.levels.begin(), frame.levels.end(), byte);
        break;
    default:
        for (auto count = random() % 6; count-- > 0;)
            frame.levels[random() % frame.levels.size()] = byte();
    }
}

void expect_picture(Workbench& bench, const Workbench::Display& display, const Frame& frame) {
    const bool scanned = display.config.setup.chip->host_scanned();
    const Duration window = scanned ? 512ms : 1ms;
    const Time from = bench.clock.time;
    const sim::Picture picture = bench.watch(display, window);
    const std::vector<double> light = display.socket->light(from, from + window);
    for (unsigned led = 0; led < frame.levels.size(); ++led) {
        const double duty = light.at(led);
        const double wanted = frame.levels[led] * frame.brightness / 255.0 / 255;
        ASSERT_EQ(duty > 0, wanted > 0) << display.config.chip_name << " LED " << led;
        if (scanned) {
            // A lit LED gets one step at least, and two if it has to join a neighbour.
            ASSERT_NEAR(duty, wanted,
                        std::max(2.0 / (display.channel->led_levels() - 1), 0.03 * bench.write_time / 1us + 0.03));
        } else if (picture.current_ma > 0) {
            ASSERT_NEAR(duty * picture.current_ma, wanted * 19.415, 0.4);
        }
    }
}

TEST(Property, AfterAnyFramesEveryModelShowsTheLastWithNoViolation) {
    const Duration write_times[] = {10ns, 150ns, 400ns, 1500ns, 3000ns, 12us};
    const std::vector<std::pair<const char*, const char*>> others{{"tm1618", "grids = 6"},
                                                                  {"tm1620", "grids = 4"},
                                                                  {"tm1628", ""},
                                                                  {"tm1628", "grids = 4\nclk = 1\ndata = 2"},
                                                                  {"tm1637", ""},
                                                                  {"tm1637", "clk = 1\nack = false\nclock-khz = 200"},
                                                                  {"tm1638", "stb = [3, 4]"},
                                                                  {"tm1640", "data = [5, 6]"},
                                                                  {"tm1650", "clock-khz = 400"},
                                                                  {"tm1650", "ack = false"},
                                                                  {"fd6551", "clock-khz = 400"},
                                                                  {"max7219", "chain = 3"},
                                                                  {"max7221", "clk = 1\ndata = 2"}};
    for (unsigned seed = 0; seed < 26; ++seed) {
        SCOPED_TRACE(seed);
        std::mt19937 random{seed};
        Workbench bench{write_times[seed % 6]};
        const bool interrupted = seed >= 12;
        if (interrupted)
            bench.stall = [&] { return random() % 500 == 0 ? Duration{random() % 30'000} : 0ns; };

        std::vector<std::pair<Workbench::Display*, Frame>> displays;
        for (const auto& [chip, settings] : {std::pair{"aip1616", "clk = 1\ndata = 2\nrefresh-ms = 90"},
                                             {"gn1616", "clk = 1\ndata = 2\nrefresh-ms = 0"},
                                             {"aip1642", ""},
                                             {"aip33616", seed % 2 == 0 ? "refresh-ms = 0" : "grids = 3"},
                                             others[seed % others.size()],
                                             others[(seed + 7) % others.size()]}) {
            auto& display = bench.add(chip, settings);
            displays.emplace_back(&display, Frame{Levels(display.config.wiring.geometry().leds()), 255});
        }

        for (unsigned round = 0; round < 3; ++round) {
            for (unsigned call = 0; call < 30; ++call) {
                auto& [display, frame] = displays[random() % displays.size()];
                change_something(frame, random);
                bench.post(*display, frame);
                bench.run_for(Duration{random() % 3'000'000});
            }
            for (auto& [display, frame] : displays) {
                bench.show(*display, frame);
                expect_picture(bench, *display, frame);
                sim::Violations violations = display->socket->violations();
                if (interrupted)
                    violations.erase("slow-clock"); // no driver can prevent it, but the picture shows it was mended
                ASSERT_EQ(violations, no_violations) << display->config.chip_name;
            }
        }
    }
}

} // namespace
} // namespace segmentd::test
