#include "workbench.hpp"

#include <set>

#include <fmt/core.h>

namespace segmentd::test {
namespace {

/// Writes down the transfers of the first chip on the bench, as a logic analyser would.
class Analyser {
public:
    Analyser(Workbench& bench, bool strobed, bool msb_first, unsigned clocks_per_byte) {
        bench.after_edge = [=, this](const sim::Edge& edge) {
            enum Line { clock, data, strobe };
            // A released line that the chip pulls low only matters at the ninth clock, which is left out.
            const bool rises = edge.level && !levels_.at(edge.line);
            levels_.at(edge.line) = edge.level;
            if (edge.line == clock && rises) {
                bits_.push_back(levels_[data]);
            } else if (rises && edge.kind == sim::Edge::Kind::driven &&
                       (strobed ? edge.line == strobe : levels_[clock])) {
                std::string bytes;
                for (std::size_t first = 0; first + 8 <= bits_.size(); first += clocks_per_byte) {
                    unsigned byte = 0;
                    for (unsigned bit = 0; bit < 8; ++bit)
                        byte |= (bits_[first + bit] ? 1U : 0U) << (msb_first ? 7 - bit : bit);
                    bytes += fmt::format("{}{:02X}", bytes.empty() ? "" : " ", byte);
                }
                text_ += '[' + bytes + ']';
                bits_.clear();
            }
        };
    }

    std::string take() { return std::exchange(text_, ""); }

private:
    std::array<bool, 3> levels_{true, true, false};
    std::vector<bool> bits_;
    std::string text_;
};

std::string zeros(unsigned count) {
    std::string text;
    while (count-- > 0)
        text += " 00";
    return text;
}

TEST(Family, SendsTheMakersSequencesAndThenOnlyWhatChanged) {
    struct Case {
        const char* chip;
        const char* settings;
        bool strobed, msb_first;
        unsigned clocks;
        std::string start, last_digit, first_and_last;
    };
    const std::string spaced = "[40][C0 06 00 5B 00 4F 00 66 00";
    const std::string five_grids = "[66 06][68 5B][6A 4F][6C 66][6E 00]";
    for (const Case& test : std::vector<Case>{
             {"tm1637", "", false, false, 9, "[40][C0 06 5B 4F 66 00 00][8F]", "[C3 07]", "[C0 07][C3 06]"},
             {"tm1640", "", false, false, 8, "[40][C0 06 5B 4F 66" + zeros(12) + "][8F]", "[C3 07]", "[C0 07][C3 06]"},
             {"tm1638", "", true, false, 8, spaced + zeros(8) + "][8F]", "[C6 07]", "[C0 07][C6 06]"},
             {"tm1628", "grids = 4", true, false, 8, spaced + zeros(6) + "][00][8F]", "[C6 07]", "[C0 07][C6 06]"},
             {"tm1620", "", true, false, 8, spaced + zeros(4) + "][02][8F]", "[C6 07]", "[C0 07][C6 06]"},
             {"tm1618", "", true, false, 8, "[40][C0 06 00 1B 10 0F 10 06 18" + zeros(6) + "][00][8F]", "[C6 07 00]",
              "[C0 07][C6 06]"},
             {"fd620", "", true, false, 8, spaced + zeros(2) + "][00][8F]", "[C6 07]", "[C0 07][C6 06]"},
             {"tm1650", "", false, true, 9, "[68 06][6A 5B][6C 4F][6E 66][48 01]", "[6E 07]", "[68 07][6E 06]"},
             {"fd6551", "", false, true, 9, "[66 06 5B 4F 66 00][48 01]", "[6C 07]", "[66 07][6C 06]"},
             {"fd655", "", false, true, 9, fmt::format("{0}[48 01]{0}", five_grids), "[6C 07]", "[66 07][6C 06]"},
             {"max7219", "", true, true, 8,
              "[0F 00][09 00][0B 07][0A 0F][08 00][07 00][06 00][05 00][04 33][03 79][02 6D][01 30][0C 01]", "[04 70]",
              "[04 30][01 70]"},
         }) {
        SCOPED_TRACE(test.chip);
        Workbench bench;
        Analyser analyser{bench, test.strobed, test.msb_first, test.clocks};
        auto& display = bench.add(test.chip, test.settings, text_1234);
        EXPECT_EQ(analyser.take(), test.start);
        EXPECT_EQ(bench.show(display, text_1234), 0U);
        bench.show(display, frame_of({0x06, 0x5B, 0x4F, 0x07}));
        EXPECT_EQ(analyser.take(), test.last_digit);
        bench.show(display, frame_of({0x07, 0x5B, 0x4F, 0x06}));
        EXPECT_EQ(analyser.take(), test.first_and_last);
        EXPECT_EQ(display.model->violations(), no_violations);
    }
}

TEST(Family, AChainGetsAWordForEveryChip) {
    Workbench bench;
    Analyser analyser{bench, true, true, 8};
    Frame frame{Levels(128), 255};
    auto& display = bench.add("max7219", "chain = 2", frame);
    analyser.take();
    frame.levels[65] = frame.levels[66] = 255;
    bench.show(display, frame);
    EXPECT_EQ(analyser.take(), "[01 30 00 00]");
    frame.levels[66] = 0;
    frame.levels[7 * 8] = 255;
    bench.show(display, frame);
    EXPECT_EQ(analyser.take(), "[01 20 08 40]");
}

TEST(Family, BrightnessNeverFallsAndReachesEveryStep) {
    for (const auto& [chip, steps] : {std::pair{"tm1618", 8U},
                                      {"tm1620", 8},
                                      {"tm1628", 8},
                                      {"tm1637", 8},
                                      {"tm1638", 8},
                                      {"tm1640", 8},
                                      {"fd620", 8},
                                      {"tm1650", 8},
                                      {"fd6551", 8},
                                      {"fd655", 3},
                                      {"max7219", 16}}) {
        Workbench bench;
        auto& display = bench.add(chip);
        std::vector<double> duties;
        for (unsigned brightness = 0; brightness <= 255; ++brightness) {
            bench.show(display, frame_of({1}, 255, static_cast<std::uint8_t>(brightness)));
            duties.push_back(bench.watch(display, 1us).duty[0][0]);
        }
        EXPECT_TRUE(std::is_sorted(duties.begin(), duties.end())) << chip;
        EXPECT_TRUE(duties[0] == 0 && duties[1] > 0 && duties[255] == display.model->full_duty()) << chip;
        EXPECT_EQ(std::set(duties.begin(), duties.end()).size(), steps + 1) << chip;
        EXPECT_EQ(display.model->violations(), no_violations) << chip;
    }
}

TEST(Family, GridsPicksTheMode) {
    for (const auto& [chip, settings, geometry] : {std::tuple{"tm1628", "", Geometry{7, 10}},
                                                   {"tm1628", "grids = 5", {5, 12}},
                                                   {"tm1620", "", {6, 8}},
                                                   {"fd620", "", {4, 8}},
                                                   {"fd620", "grids = 5", {5, 7}},
                                                   {"tm1618", "", {4, 8}},
                                                   {"tm1618", "grids = 7", {7, 5}}})
        EXPECT_EQ(Workbench{}.add(chip, settings).config.wiring.geometry(), geometry) << chip;
}

TEST(Family, EveryLedOfAnFd620LightsByItselfInBothModes) {
    for (const char* settings : {"grids = 4", "grids = 5"}) {
        Workbench bench;
        auto& display = bench.add("fd620", settings);
        const unsigned leds = display.config.wiring.geometry().leds();
        for (unsigned led = 0; led < leds; ++led) {
            Frame frame{Levels(leds), 255};
            std::vector<double> light(leds);
            frame.levels[led] = 255;
            light[led] = 1;
            bench.show(display, frame);
            ASSERT_EQ(display.socket->light(bench.clock.time - 1ms, bench.clock.time), light) << settings;
        }
        EXPECT_EQ(display.model->violations(), no_violations);
    }
}

TEST(Family, EveryKeyOfAnFd620IsRead) {
    Workbench bench;
    auto& display = bench.add("fd620", "keys = {}", text_1234);
    for (unsigned key = 0; key < 7; ++key) {
        for (const bool down : {true, false}) {
            display.model->set_key(0, key, down, bench.clock.time);
            bench.run_for(45ms);
            const auto event = display.channel->next_key_event();
            ASSERT_TRUE(event && event->key == key && event->down == down) << key;
        }
    }
    EXPECT_EQ(lit(bench.watch(display)), "06 5B 4F 66");
    EXPECT_EQ(display.model->violations(), no_violations);
}

TEST(Family, AnFd655ComesBackFromDarknessWithNoGlimpseOfItsOldPicture) {
    Workbench bench;
    auto& display = bench.add("fd655", "", frame_of({0x01, 0x01, 0x01, 0x01}));
    bench.show(display, frame_of({0x02, 0x02, 0x02, 0x02}, 255, 0));
    EXPECT_EQ(lit(bench.watch(display)), "00 00 00 00");
    bench.after_edge = [&](const sim::Edge&) { ASSERT_EQ(display.model->look({}, {}).duty[3][0], 0); };
    bench.show(display, frame_of({0x02, 0x02, 0x02, 0x02}));
    EXPECT_EQ(lit(bench.watch(display)), "02 02 02 02");
}

class Answering : public testing::TestWithParam<const char*> {
protected:
    Workbench bench;
};
INSTANTIATE_TEST_SUITE_P(Chips, Answering, testing::Values("tm1637", "tm1650", "fd6551", "fd655"));

TEST_P(Answering, OneLostAcknowledgementIsOnlyARetry) {
    auto& display = bench.add(GetParam(), "refresh-ms = 0", text_1234);
    display.model->lose_next_ack();
    bench.show(display, frame_of({1, 2, 3, 4}));
    EXPECT_EQ(lit(bench.watch(display)), "01 02 03 04");
    EXPECT_EQ(display.channel->counters().retries, 1U);
    EXPECT_EQ(display.channel->error(), 0);
    EXPECT_EQ(display.model->violations(), no_violations);
}

TEST_P(Answering, AChipThatIsGoneIsNoticedByTheRefreshUnlessAckIsOff) {
    auto& checked = bench.add(GetParam(), "data = [1, 2]", text_1234);
    auto& unchecked = bench.add(GetParam(), "ack = false", text_1234);
    checked.socket->models[1]->set_connected(false, bench.clock.time);
    unchecked.model->set_connected(false, bench.clock.time);
    bench.run_for(1100ms);
    EXPECT_EQ(checked.channel->error(), chips::no_answer);
    EXPECT_EQ(checked.channel->failed_chip(), 1U);
    EXPECT_EQ(unchecked.channel->error(), 0);
}

std::vector<std::string> chips_with_keys() {
    std::vector<std::string> names = every_chip();
    std::erase_if(names, [](const std::string& name) { return chips::find(name)->keys.size() == 0; });
    return names;
}

class Counters : public testing::TestWithParam<std::string> {
protected:
    static Workbench::Display& add_with_keys(Workbench& bench, const Frame& frame) {
        const bool has_key_line = chips::find(GetParam())->host_scanned();
        return bench.add(GetParam(), has_key_line ? "keys = {}\nkey-in = 9" : "keys = {}\nclk = 1\ndata = 2", frame);
    }

    static std::string counters_of(const Workbench::Display& display) {
        const engine::Counters counters = display.channel->counters();
        return fmt::format("{} sent, {} merged, {} writes, {} retries, {} missed", counters.frames_sent,
                           counters.frames_merged, counters.writes, counters.retries, counters.missed_slots);
    }

    /// Calls `look` once for each `period` of 0.6 s, in which two keys are tapped or none.
    static void watch_typing(Workbench& bench, Workbench::Display& display, bool types, Duration period,
                             const std::function<void()>& look) {
        const Time start = next_multiple(bench.clock.time, 40ms) + 1ms;
        for (Duration time{}; time < 600ms; time += period) {
            bench.run_for(start + time - bench.clock.time);
            display.model->set_key(0, static_cast<unsigned>(time / 300ms), types && time % 300ms < 150ms,
                                   bench.clock.time);
            look();
        }
        unsigned events = 0;
        while (display.channel->next_key_event())
            ++events;
        EXPECT_EQ(events, types ? 4U : 0U);
    }
};
INSTANTIATE_TEST_SUITE_P(Chips, Counters, testing::ValuesIn(chips_with_keys()),
                         [](const auto& test) { return test.param; });

TEST_P(Counters, OfASteadyDisplayAreTheSameWhetherOrNotKeysArePressed) {
    for (const Frame& frame : {text_1234, frame_of({0x06}, 255, 20), Frame{}}) {
        const auto history = [&](bool types) {
            Workbench bench;
            auto& display = add_with_keys(bench, frame);
            std::vector<std::string> seen;
            watch_typing(bench, display, types, 1ms, [&] { seen.push_back(counters_of(display)); });
            return seen;
        };
        EXPECT_EQ(history(true), history(false));
    }
}

TEST_P(Counters, CountTheSameForEachFrameAndForANeighbourOnTheSameLines) {
    const auto history = [&](bool types) {
        Workbench bench;
        auto& display = add_with_keys(bench, text_1234);
        const bool shares = chips::find(GetParam())->pins[1].shareable;
        auto& neighbour = bench.add("tm1638", shares ? "keys = {}\nclk = 1\ndata = 2" : "");
        std::vector<std::string> seen;
        std::uint8_t segments = 0;
        watch_typing(bench, display, types, 5ms, [&] {
            for (auto* changed : {&neighbour, &display}) {
                seen.push_back(counters_of(*changed));
                segments += 37;
                bench.post(*changed, frame_of({0x06, 0x5B, 0x4F, segments}));
            }
        });
        EXPECT_GT(display.channel->counters().writes, 120 * 30U) << "frames still count";
        return seen;
    };
    EXPECT_EQ(history(true), history(false));
}

TEST(Tm1637, DefaultsSuitABoardWith10NanofaradsAndFourDigitsTakeAtMost1500Microseconds) {
    for (const Duration write_time : {10ns, 400ns, 1750ns}) {
        Workbench bench{write_time};
        auto& display = bench.add("tm1637");
        display.model->set_slow_lines(true);
        bench.show(display, text_1234);
        for (const Frame& frame : {frame_of({0x6D, 0xFD, 0x07, 0x7F}), frame_of({0xD5, 0xD5, 0xD5, 0xD5})}) {
            const Time before = bench.clock.time;
            bench.show(display, frame);
            EXPECT_LE(bench.clock.time - before, 1500us);
        }
        display.model->lose_next_ack();
        bench.show(display, frame_of({0x86, 0x5B, 0x4F, 0xE6}));
        EXPECT_EQ(lit(bench.watch(display, 2s)), "86 5B 4F E6");
        EXPECT_EQ(display.model->violations(), no_violations);
    }
}

} // namespace
} // namespace segmentd::test
