// Bare displays and shift registers, against their models.

#include "workbench.hpp"

#include "config/error.hpp"
#include "panel.hpp"

#include <set>

#include <gmock/gmock.h>

namespace segmentd::test {
namespace {

using testing::HasSubstr;

struct Wired {
    std::string name;
    std::string chip;
    std::string settings;
    unsigned turns;
    double worst_error; // of a level in a random frame, at 1.7 µs a write

    friend std::ostream& operator<<(std::ostream& out, const Wired& wired) { return out << wired.name; }
};

const std::string eight_segments = "segment-lines = [11, 4, 23, 8, 7, 10, 18, 25]\n";
const std::string twelve_pins = eight_segments + "grid-lines = [22, 27, 17, 24]\n";
const std::string sixteen_segments =
    "segment-lines = [2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17]\ngrid-lines = [20, 21]\n";

std::vector<Wired> every_wiring() {
    return {
        {"transistors", "gpio", twelve_pins + "segment-ohms = 330\ntransistors = true\ngrids-on = 'high'", 4, 8},
        {"halves", "gpio", twelve_pins + "segment-ohms = 220\ntransistors = true", 8, 8},
        {"thirds", "gpio", twelve_pins + "segment-ohms = 330", 12, 8},
        {"one_led", "gpio", twelve_pins + "segment-ohms = 100", 32, 8},
        {"anode_by_segment", "gpio", twelve_pins + "grid-ohms = 220\nsegments-on = 'low'\ngrids-on = 'high'", 16, 8},
        {"fourteen", "gpio", sixteen_segments + "segment-ohms = 470\ntransistors = true", 2, 8},
        {"two_gpiochips", "gpio",
         "segment-lines = [2, 3, 4, 'b:0', 'b:1', 5, 6]\ngrid-lines = [7, 'b:2']\nsegment-ohms = 1000", 2, 8},
        {"one_digit", "gpio", eight_segments + "segment-ohms = 330", 1, 8},
        {"one_digit_halves", "gpio", eight_segments + "segment-ohms = 150", 2, 8},
        {"one_digit_one_resistor", "gpio", eight_segments + "grid-ohms = 220", 8, 8},
        {"freenove_4", "74hc595", "module = 'freenove-4'", 4, 8},
        {"sunfounder_4", "74hc595", "module = 'sunfounder-4'", 8, 8},
        {"register_divided", "74hc595", "grid-lines = [2, 3, 4, 5]\nsegment-ohms = 360\nactive-low = true", 8, 8},
        {"tube_4", "74hc595", "module = '74hc595-4'", 4, 8},
        {"projects_4", "74hc595", "module = 'freenove-projects-4'", 4, 8},
        {"tube_8", "74hc595", "module = '74hc595-8'", 8, 17},
        {"matrix", "74hc595", "module = 'freenove-8x8'", 8, 17},
        {"registers_by_segment", "74hc595", "registers = ['segments', 'grids']\ngrid-ohms = 220", 8, 17},
        {"static_4", "tpic6c596", "module = 'sparkfun-large-digit'\nchain = 4", 1, 8},
        {"static_12", "74hc595", "module = '74hc595-static'\nchain = 12", 1, 11},
        {"static_one_resistor", "74hc595", "grid-ohms = 220", 8, 8},
    };
}

class LedBoards : public testing::TestWithParam<Wired> {
protected:
    static Workbench::Display& add(Workbench& bench) { return bench.add(GetParam().chip, GetParam().settings); }
};
INSTANTIATE_TEST_SUITE_P(Wirings, LedBoards, testing::ValuesIn(every_wiring()),
                         [](const auto& test) { return test.param.name; });

Frame filled(const Workbench::Display& display, const std::function<unsigned()>& level, std::uint8_t brightness = 255) {
    Frame frame{Levels(display.config.setup.geometry().leds()), brightness};
    std::ranges::generate(frame.levels, [&] { return static_cast<std::uint8_t>(level()); });
    return frame;
}

sim::LedSet lit_in(const Workbench::Display& display, const Frame& frame) {
    const FrameView view{frame.levels, display.config.setup.geometry().segments};
    sim::LedSet leds(view.grids());
    for (unsigned grid = 0; grid < view.grids() && frame.brightness != 0; ++grid)
        leds[grid] = view.lit(grid);
    return leds;
}

/// Each LED's level at the pins over one pass, where 255 is the whole of its turn.
std::vector<double> shown_over_a_pass(Workbench& bench, Workbench::Display& display, const Frame& frame) {
    bench.show(display, frame);
    const Time from = bench.clock.time;
    bench.run_for(8ms);
    std::vector<double> levels = display.socket->light(from, from + 8ms);
    for (double& level : levels)
        level *= 255;
    return levels;
}

TEST_P(LedBoards, AreScannedInAsFewTurnsAsTheHostsLinesAllow) {
    Workbench bench;
    auto& display = add(bench);
    const engine::ChannelSetup& setup = display.config.setup;
    EXPECT_EQ(setup.chip->scan_layout(setup.settings).turns.size(), GetParam().turns);
    for (const double level : shown_over_a_pass(bench, display, filled(display, [] { return 255U; })))
        ASSERT_NEAR(level, 255, 4);
    EXPECT_LE(display.socket->led_board()->record().peak_line_ma, 16);
    EXPECT_LE(display.socket->led_board()->record().peak_total_ma, 50);
}

TEST_P(LedBoards, LightNoGhostAndOverloadNoLineAsThePictureChanges) {
    std::mt19937 random{24};
    for (const Duration write_time : {20ns, 400ns, 1700ns, 12000ns}) {
        Workbench bench{write_time};
        auto& display = add(bench);
        sim::LedBoardModel& board = *display.socket->led_board();
        sim::LedSet before = lit_in(display, filled(display, [] { return 0U; }));
        EXPECT_EQ(board.record().lit_by_host, before) << "at start";
        for (unsigned round = 0; round < 6; ++round) {
            const auto level = [&] {
                return random() % 3 != 0 ? 0 : static_cast<unsigned>(round % 2 != 0 ? random() : 255);
            };
            const Frame frame = filled(display, level, Levels{255, 255, 0, 90, 255, 3}[round]);
            const sim::LedSet after = lit_in(display, frame);
            board.reset_record();
            bench.show(display, frame);
            for (unsigned grid = 0; grid < after.size(); ++grid)
                ASSERT_EQ(board.record().ever_lit[grid] & ~(before[grid] | after[grid]), 0U) << round;
            bench.run_for(4ms);
            board.reset_record();
            bench.run_for(write_time < 2us ? 9ms : 40ms);
            ASSERT_EQ(board.record().ever_lit, after) << round << " at " << write_time.count();
            before = after;
        }
        EXPECT_EQ(board.violations(), no_violations) << write_time.count();
    }
}

TEST_P(LedBoards, GiveEachLedOfA1TheLightOfThoseOfAn8) {
    for (const Duration write_time : {400ns, 1700ns}) {
        for (const std::uint8_t brightness : Levels{255, 100}) {
            Workbench bench{write_time};
            bench.clock.wake_delay = 20us;
            auto& display = add(bench);
            const Geometry geometry = display.config.setup.geometry();
            std::vector<double> lit;
            for (const Frame& figures : {frame_of({0x7F, 0x7F, 0x7F, 0x7F}), frame_of({0x06, 0, 0x7F, 0x06})}) {
                const Frame frame{fitted(figures, {geometry.grids + 4, geometry.segments}).levels, brightness};
                const Frame cut{{frame.levels.begin(), frame.levels.begin() + geometry.leds()}, brightness};
                bench.show(display, cut);
                bench.run_for(24ms); // for the thread to learn how late it wakes
                std::ranges::copy_if(shown_over_a_pass(bench, display, cut), std::back_inserter(lit),
                                     [](double level) { return level > 0; });
            }
            const auto [dimmest, brightest] = std::ranges::minmax(lit);
            EXPECT_LT(brightest / dimmest, 1.01) << write_time.count() << " ns, " << +brightness;
        }
    }
}

TEST_P(LedBoards, ShowEveryLevelOfARandomFrame) {
    std::mt19937 random{595};
    Workbench bench{1700ns};
    auto& display = add(bench);
    double worst = 0;
    for (unsigned round = 0; round < 16; ++round) {
        // Every other frame has the levels that are hardest to show, near both ends.
        const auto level = [&] { return static_cast<unsigned>(round % 2 == 0 ? random() : 232 + random() % 48); };
        const Frame frame = filled(display, level);
        const std::vector<double> shown = shown_over_a_pass(bench, display, frame);
        for (std::size_t led = 0; led < shown.size(); ++led) {
            ASSERT_EQ(shown[led] > 0, frame.levels[led] != 0);
            worst = std::max(worst, std::abs(shown[led] - frame.levels[led]));
        }
    }
    EXPECT_LE(worst, GetParam().worst_error);
    EXPECT_FALSE(display.channel->overloaded());
}

TEST_P(LedBoards, AreLeftDarkWhereverTheScanIs) {
    for (const Duration delay : {0us, 1300us, 5100us}) {
        Workbench bench;
        auto& display = add(bench);
        bench.show(display, filled(display, [] { return 200U; }));
        bench.run_for(delay);
        const Frame darkness = dark_frame(display.config.setup.geometry());
        bench.post(display, darkness);
        bench.remove(display);
        EXPECT_EQ(display.socket->led_board()->lit(), lit_in(display, darkness));
    }
}

TEST_P(LedBoards, HealFromNoise) {
    Workbench bench;
    auto& display = bench.add(GetParam().chip, GetParam().settings + "\nrefresh-ms = 20");
    for (const Frame& frame :
         {fitted(text_1234, display.config.setup.geometry()), filled(display, [] { return 0U; })}) {
        bench.show(display, frame);
        display.model->take_noise(bench.clock.time);
        bench.run_for(21ms);
        display.socket->led_board()->reset_record();
        bench.run_for(9ms);
        EXPECT_EQ(display.socket->led_board()->record().ever_lit, lit_in(display, frame));
    }
}

TEST(LedBoard, ADigitTakesAsFewWritesAsItsShapeAllows) {
    for (const auto& [chip, settings, most] :
         {std::tuple{"gpio", twelve_pins + "segment-ohms = 330\ntransistors = true", 3U},
          {"74hc595", "module = 'freenove-4'", 20},
          {"74hc595", "module = '74hc595-4'", 34}}) {
        Workbench bench;
        auto& display = bench.add(chip, settings, text_1234);
        const std::uint64_t writes = display.channel->counters().writes;
        bench.run_for(80ms);
        EXPECT_LE(display.channel->counters().writes - writes, 40 * most) << settings;
    }
}

TEST(LedBoard, AStaticChainIsScannedOnlyWhileItIsDimmed) {
    Workbench bench;
    auto& display = bench.add("74hc595", "chain = 4\nrefresh-ms = 0", text_1234);
    for (const auto& [brightness, wake_ups] : {std::pair{255, 0}, {128, 20}, {255, 0}, {0, 0}, {64, 20}, {0, 0}}) {
        const Frame frame{text_1234.levels, static_cast<std::uint8_t>(brightness)};
        EXPECT_NEAR(shown_over_a_pass(bench, display, frame)[1], brightness, 1);
        bench.wake_ups = 0;
        bench.run_for(80ms);
        EXPECT_NEAR(bench.wake_ups, wake_ups, wake_ups / 10.0) << brightness;
    }
}

TEST(LedBoard, ALongChainIsSentInTheGapsOfAnotherDisplaysScan) {
    Workbench bench;
    auto& scanned = bench.add("gpio", twelve_pins + "segment-ohms = 100", uniform_frame(255));
    auto& chain = bench.add("74hc595", "chain = 32");
    const Time from = bench.clock.time;
    for (unsigned round = 0; bench.clock.time < from + 16ms; ++round) {
        const Frame frame = filled(chain, [&] { return round % 2 * 255; });
        bench.show(chain, frame);
        ASSERT_EQ(chain.socket->led_board()->lit(), lit_in(chain, frame));
    }
    for (const double light : scanned.socket->light(from, from + 16ms))
        ASSERT_NEAR(light, 1, 0.03);
}

/// The words that a module's registers latch in a pass of this message, with the first byte on the wire first.
std::set<std::string> words_of(const std::string& module, const std::string& more, const std::string& text = "1234") {
    const std::string chip = module.starts_with("sparkfun") ? "tpic6c596" : "74hc595";
    const std::string settings = fmt::format("module = '{}'\n{}\n", module, more);
    Workbench bench;
    auto& display = bench.add(chip, settings);
    Panel panel{display.config};
    Frame frame = dark_frame(display.config.setup.geometry());
    if (const display::Matrix* matrix = display.config.wiring.matrix()) {
        frame.levels[matrix->pixels.front()] = full_level;
        frame.brightness = full_level;
    } else {
        panel.with_text(text);
        frame = panel.frame();
    }

    std::set<std::string> words;
    std::string word;
    unsigned bits = 1; // a marker, and the bits of the byte so far
    // DATA rests at the last bit of the dark word, which is the nearest register's.
    const chips::Settings& chosen = display.config.setup.settings;
    bool data = !chosen.flag(chosen.whole("registers") == 1 ? "grids-on" : "segments-on");
    // The workbench numbers lines in the order of the pins: clk, data, stb, and then the grid lines.
    bench.after_edge = [&](const sim::Edge& edge) {
        if (edge.line == 1) {
            data = edge.level;
        } else if (edge.line == 0 && edge.level) {
            bits = bits << 1 | (data ? 1U : 0U);
            if (bits >= 0x100) {
                word += fmt::format("{}{:02X}", word.empty() ? "" : " ", bits & 0xFF);
                bits = 1;
            }
        } else if (edge.line == 2 && edge.level) {
            words.insert(word);
            word.clear();
        }
    };
    bench.show(display, frame);
    bench.after_edge = nullptr;
    return words;
}

TEST(Modules, SendTheBytesOfTheirMakersPrograms) {
    using Words = std::set<std::string>;
    EXPECT_EQ(words_of("74hc595-4", ""), (Words{"F9 08", "A4 04", "B0 02", "99 01"}));
    EXPECT_EQ(words_of("74hc595-8", ""), (Words{"F9 80", "A4 40", "B0 20", "99 10", "FF 00"}));
    EXPECT_EQ(words_of("74hc595-8-robotdyn", ""), (Words{"F9 10", "A4 20", "B0 40", "99 80", "FF 00"}));
    EXPECT_EQ(words_of("freenove-projects-4", ""), (Words{"01 F9", "02 A4", "04 B0", "08 99"}));
    EXPECT_EQ(words_of("74hc595-static", "chain = 4"), Words{"99 B0 A4 F9"});
    EXPECT_EQ(words_of("sparkfun-large-digit", "chain = 4"), Words{"66 75 5D 60"});
    EXPECT_EQ(words_of("freenove-4", ""), (Words{"F9", "A4", "B0", "99"}));
    EXPECT_EQ(words_of("freenove-8x8", ""), (Words{"80 7F", "00 FF"}));
    EXPECT_EQ(words_of("sunfounder-8x8", ""), (Words{"FE 01", "FF 00"}));
    // Its resistors are on the digits, so it gets a segment at a time, where its maker sends a digit.
    EXPECT_EQ(words_of("sunfounder-4", "", "1"), (Words{"FD", "FB"}));
}

config::DisplayConfig parsed(const std::string& settings) {
    return config::parse("[display.a]\n" + settings, "test").displays.at(0);
}

TEST(Modules, OfKitsHaveTheLinesAndLevelsOfTheirTutorials) {
    for (const auto& [module, expected] : {std::pair{"freenove-4", "18 24 23 17^ 27^ 22^ 10^ "},
                                           {"sunfounder-4", "18 24 23 17 27 22 10 "},
                                           {"freenove-projects-4", "17 22 27 "},
                                           {"freenove-8x8", "22 17 27 "},
                                           {"sunfounder-8x8", "27 17 18 "}}) {
        std::string lines; // clk, data, stb and the digits, with ^ for one that rests high
        for (const gpio::Pin& pin : parsed(fmt::format("module = '{}'", module)).pins)
            lines += fmt::format("{}{} ", pin.line.header_offset().value(), pin.idle_level ? "^" : "");
        EXPECT_EQ(lines, expected) << module;
    }
}

TEST(LedBoard, AWiringThatCouldDoHarmOrMakesNoSenseIsRefusedWithTheRemedy) {
    const std::string bare = "chip = 'gpio'\n" + twelve_pins;
    const std::string registers = "chip = '74hc595'\nclk = 2\ndata = 3\nstb = 4\n";
    for (const auto& [settings, expected] : std::vector<std::pair<std::string, std::string>>{
             {bare, "segment-ohms is missing"},
             {bare + "transistors = true", "put a resistor of 91 ohms or more in each segment line"},
             {registers + "grid-lines = [5, 6]", "segment-ohms is missing"},
             {bare + "segment-ohms = 47", "segment-ohms: one LED would take 29.8 mA"},
             {bare + "grid-ohms = 100\nled-volts = 1.5", "use resistors of 120 ohms or more"},
             {bare + "segment-ohms = 330\ngrid-ohms = 330", "on one side only"},
             {bare + "segment-ohms = 330\ngrids-on = 'up'", "use one of low, high"},
             {bare + "segment-ohms = 330\non-exit = 'keep'", "does not scan by itself"},
             {bare + "segment-ohms = 330\nexit-text = 'OFF'", "does not scan by itself"},
             {"module = '74hc595-4'\nclk = 2\ndata = 3\nstb = 4\non-exit = 'keep'", "does not scan by itself"},
             {"chip = 'gpio'\nsegment-ohms = 330", "segment-lines is missing"},
             {"chip = 'gpio'\nsegment-lines = []", "a list of up to 16 lines"},
             {"chip = 'gpio'\nsegment-ohms = 330\nsegment-lines = [2, 3, 2]", "also display.a.segment-lines[0]"},
             {registers + "grid-lines = [5, 6, 7, 8, 9, 10, 11, 12, 13]", "a list of up to 8 lines"},
             {registers + "registers = ['grids', 'grids']", R"(["grids", "segments"] or ["segments", "grids"])"},
             {registers + "registers = ['grids', 'segments']\ngrid-lines = [5]", "remove one of the two"},
             {registers + "registers = ['grids', 'segments']\nchain = 2", "a register to each digit"},
             {registers + "grids = 4", "give registers too"},
             {"chip = '74hc595'\nclk = [2, 3]\ndata = [4, 5]\nstb = [6, 7]", "one line"},
         }) {
        EXPECT_THAT([text = settings] { parsed(text); }, testing::ThrowsMessage<config::Error>(HasSubstr(expected)))
            << settings;
    }
}

TEST(LedBoard, TheAdviceSaysHowManyLedsAreLitAndWhatWouldGiveMoreLight) {
    const auto advice_for = [](const std::string& settings) {
        const engine::ChannelSetup setup = parsed(settings).setup;
        return setup.chip->advise(setup.settings);
    };
    const std::string bare = "chip = 'gpio'\n" + twelve_pins;
    EXPECT_THAT(advice_for(bare + "segment-ohms = 100"),
                testing::ElementsAre("1 LED is lit at once, at 14.0 mA.",
                                     "Resistors of 360 ohms would give 1.1 times the light.",
                                     "Transistors on the grid lines with resistors of 240 ohms would give 3.3 times "
                                     "the light."));
    EXPECT_THAT(advice_for(bare + "segment-ohms = 240\ntransistors = true"),
                testing::ElementsAre("8 LEDs are lit at once, at 5.8 mA each."));
    EXPECT_THAT(advice_for(bare + "segment-ohms = 700"), testing::Contains("8 LEDs are lit at once, at 2.0 mA each."));
    EXPECT_THAT(advice_for("module = 'freenove-4'"), testing::ElementsAre(HasSubstr("no line of the host's")));
}

} // namespace
} // namespace segmentd::test
