#include "live/hardware.hpp"
#include "live/sequencer.hpp"
#include "workbench.hpp"

#include "base/strings.hpp"

#include <thread>

#include <spdlog/spdlog.h>

namespace segmentd::test {
namespace {

using LastFrame = std::function<std::optional<Frame>(const config::DisplayConfig&)>;
using LitLeds = std::vector<bool>;

/// Different for each name and brightness.
Frame picture_for(const config::DisplayConfig& display) {
    Frame frame{Levels(display.setup.geometry().leds()), display.initial.brightness};
    std::mt19937 random{static_cast<unsigned>(display.name[0]) + frame.brightness};
    std::ranges::generate(frame.levels, [&] { return random() % 2 * full_level; });
    return frame;
}

Frame darkness_for(const config::DisplayConfig& display) {
    return dark_frame(display.setup.geometry());
}

template <typename Level>
LitLeds lit_leds(const std::vector<Level>& levels) {
    LitLeds leds;
    for (const Level level : levels)
        leds.push_back(level > 0);
    return leds;
}

/// A simulated board, whose chips outlast the programs that drive them. These run with real threads.
class Machine {
public:
    explicit Machine(bool drifts) {
        spdlog::set_level(spdlog::level::off);
        hardware.board().provide({"", "", 0}).drifts = drifts;
    }

    /// Starts the daemon, or reloads it, and waits until every display is showing its picture or has failed.
    void apply(const config::Config& config) {
        if (!daemon)
            daemon.emplace(hardware, engine_, loop_);
        daemon->stop_outdated(config);
        wait_until([&] { return daemon->settled(); });
        daemon->configure(config);
        daemon->start();
        for (const config::DisplayConfig& display : config.displays)
            daemon->of(display.name).post(picture_for(display));
        for (const config::DisplayConfig& display : config.displays) {
            bool done = false;
            daemon->of(display.name).sync([&](const std::string& /*error*/) { done = true; });
            wait_until([&] { return done; });
        }
    }

    void stop(const LastFrame& last_frame) {
        daemon->leave(last_frame);
        daemon.reset();
    }

    /// As segmentd --blank does.
    void blank(const config::Config& config, const LastFrame& last_frame) {
        daemon.emplace(hardware, engine_, loop_).configure(config);
        stop(last_frame);
    }

    /// Leaves shift registers as a daemon does that is killed with LEDs lit: the lines are freed with no last word.
    void crash(const config::DisplayConfig& display) {
        const engine::Holdings holdings = hardware.claim(display);
        MonotonicClock clock;
        engine::Schedule schedule{clock, [] {}};
        chips::Port port{holdings.lines, false, clock, schedule};
        const auto driver = display.setup.chip->make_scan_driver(port, display.setup.settings);
        chips::Word word;
        word.bytes.front() = 0x0F;
        driver->start();
        driver->choose_word(0, word);
        driver->shift(never);
        driver->latch({});
    }

    void with_socket(const std::string& name, const std::function<void(sim::Rack::Socket&)>& use) {
        hardware.probe().inspect([&](sim::Rack& rack, sim::VcdWriter* /*trace*/) {
            ASSERT_NE(rack.find(name), nullptr) << name;
            use(*rack.find(name));
        });
    }

    /// Since `from`, if the host scans it.
    std::vector<double> light(const std::string& name, std::optional<Time> from = {}) {
        std::vector<double> seen;
        with_socket(name, [&](const sim::Rack::Socket& socket) {
            const Time now = hardware.now();
            seen = socket.light(from.value_or(now), now + 1ns);
        });
        return seen;
    }

    /// Waits for a scanned chip to go through its digits.
    void expect_to_show(const config::DisplayConfig& display, const Frame& frame) {
        const Time from = hardware.now();
        const auto seen = [&] { return lit_leds(light(display.name, from)); };
        while (daemon && display.setup.chip->host_scanned() && seen() != lit_leds(frame.levels) &&
               hardware.now() < from + 10s)
            std::this_thread::sleep_for(2ms);
        EXPECT_EQ(seen(), lit_leds(frame.levels)) << display.name;
    }

    std::vector<bool> held_lines() {
        std::vector<bool> held;
        for (const gpio::LineInfo& line : hardware.board().provide({"", "", 0}).info.lines)
            held.push_back(line.used);
        return held;
    }

    void wait_until(const std::function<bool()>& done) {
        while (!done()) {
            engine_.wait_for_news();
            daemon->poll();
        }
    }

    Hardware hardware{true, "", {}};

private:
    EventLoop loop_;
    engine::Engine engine_;

public:
    std::optional<Sequencer> daemon;
};

/// Counts the longest run of edges for which a chip that scans by itself has shown anything but its present picture.
std::shared_ptr<unsigned> watch_for_blinks(Machine& machine, const std::string& name) {
    constexpr unsigned stride = 8; // looking takes long
    auto longest = std::make_shared<unsigned>(0);
    machine.with_socket(name, [&](sim::Rack::Socket& socket) {
        socket.after_edge = [&socket, longest, right = socket.light({}, {}), edges = 0U, run = 0U](Time) mutable {
            if (++edges % stride == 0) {
                run = socket.light({}, {}) == right ? 0 : run + stride;
                *longest = std::max(*longest, run);
            }
        };
    });
    return longest;
}

/// Few lines, so that displays often share them, or take over each other's. Nothing is mended by a refresh.
class RandomConfigurations {
public:
    explicit RandomConfigurations(unsigned seed) : random_(seed) {}

    /// The first is all new. After that, each display stays, is edited, is replaced or goes.
    std::string next() {
        for (const char* name : {"a", "b", "c", "d"}) {
            const Table before = tables_[name];
            for (unsigned attempt = 0; attempt < 20; ++attempt) {
                tables_[name] = before.empty() ? fresh() : edited(before);
                if (valid())
                    break;
                tables_[name] = before;
            }
        }
        return text();
    }

private:
    using Table = std::map<std::string, std::string>;

    unsigned below(std::size_t limit) { return static_cast<unsigned>(random_() % limit); }

    std::string line_for(const chips::PinRole& pin) {
        if (pin.shareable && below(4) != 0)
            return pin.name == "clk" ? (below(3) == 0 ? "4" : "11") : (below(3) == 0 ? "5" : "10");
        return std::to_string(2 + below(16));
    }

    Table fresh() {
        const std::vector<std::string> names = every_chip();
        const chips::Chip& chip = *chips::find(names[below(names.size())]);
        Table table{{"chip", quote(chip.names[0])}, {"refresh-ms", "0"}};
        for (const chips::PinRole& pin : chip.pins)
            table[std::string{pin.name}] = line_for(pin);
        if (const chips::PinRole& own = chip.pins.back(); chip.pins[0].shareable && below(5) == 0)
            table[std::string{own.name}] = fmt::format("[{}, {}]", line_for(own), line_for(own));
        if (below(8) == 0)
            table["active-low"] = "true";
        return table;
    }

    Table edited(Table table) {
        switch (below(10)) {
        case 0:
            return {};
        case 1:
        case 2:
            return fresh();
        case 3:
            table["brightness"] = std::to_string(128 + below(128));
            break;
        case 4:
        case 5:
            if (table.erase("keys") == 0)
                table["keys"] = "{}";
            break;
        case 6:
            table["data"] = std::to_string(2 + below(16));
            break;
        default:
            break;
        }
        return table;
    }

    std::string text() const {
        std::string all;
        for (const auto& [name, table] : tables_) {
            all += table.empty() ? "" : fmt::format("[display.{}]\n", name);
            for (const auto& [key, value] : table)
                all += fmt::format("{} = {}\n", key, value);
        }
        return all;
    }

    bool valid() const {
        try {
            config::parse(text(), "test");
            return true;
        } catch (const config::Error&) {
            return false;
        }
    }

    std::mt19937 random_;
    std::map<std::string, Table> tables_;
};

TEST(Sequencer, AReloadGivesWhatAFreshStartGivesAndAnUnchangedDisplayNeverBlinks) {
    // A 1616 is dark from its mode command to the next, as in every refresh.
    constexpr unsigned edges_of_a_command = 32;
    unsigned restarted_bystanders = 0;
    for (unsigned seed = 0; seed < 40; ++seed) {
        RandomConfigurations configurations{seed};
        const std::string text_a = configurations.next();
        const std::string text_b = configurations.next();
        SCOPED_TRACE(fmt::format("seed {}, from\n{}to\n{}", seed, text_a, text_b));
        const config::Config a = config::parse(text_a, "a");
        const config::Config b = config::parse(text_b, "b");
        const bool drifts = seed % 2 != 0;

        Machine reloaded{drifts};
        reloaded.apply(a);
        std::map<std::string, std::pair<std::uint64_t, std::shared_ptr<unsigned>>> unchanged;
        for (const config::DisplayConfig& display : a.displays)
            if (b.find(display.name) != nullptr && *b.find(display.name) == display)
                unchanged[display.name] = {
                    reloaded.daemon->of(display.name).counters().frames_sent,
                    display.setup.chip->host_scanned() ? nullptr : watch_for_blinks(reloaded, display.name)};
        reloaded.apply(b);
        Machine fresh{drifts};
        fresh.apply(b);

        EXPECT_EQ(reloaded.held_lines(), fresh.held_lines());
        for (const config::DisplayConfig& display : b.displays) {
            ASSERT_EQ(reloaded.daemon->of(display.name).error(), "");
            reloaded.expect_to_show(display, picture_for(display));
            if (!display.setup.chip->host_scanned()) {
                EXPECT_EQ(reloaded.light(display.name), fresh.light(display.name)) << display.name;
            }
            // Drift makes edges that no driver can prevent, and a busy machine stalls the clock.
            reloaded.with_socket(display.name, [&](const sim::Rack::Socket& socket) {
                sim::Violations violations = drifts ? no_violations : socket.violations();
                violations.erase("slow-clock");
                EXPECT_EQ(violations, no_violations) << display.name;
            });
        }
        for (const auto& [name, before] : unchanged) {
            const auto& [frames_sent, longest_blink] = before;
            const bool restarted = reloaded.daemon->of(name).counters().frames_sent != frames_sent;
            restarted_bystanders += restarted ? 1 : 0;
            reloaded.with_socket(name, [](sim::Rack::Socket& socket) { socket.after_edge = nullptr; });
            EXPECT_TRUE(longest_blink ? *longest_blink <= edges_of_a_command : !restarted) << name;
        }
    }
    EXPECT_GE(restarted_bystanders, 10U) << "too few of the configurations share lines";
}

class SequencerWithDrift : public testing::TestWithParam<std::string> {
protected:
    /// The chip, with each pin on a line that is pulled up or down as `pulls` says, and a neighbour on those it can
    /// share.
    static config::Config with_neighbour(unsigned pulls) {
        std::string own;
        std::string neighbour;
        for (unsigned pin = 0; pin < 3; ++pin) {
            const std::vector<chips::PinRole>& roles = chips::find(GetParam())->pins;
            const unsigned line = (pulls >> pin & 1) != 0 ? 8 - pin : 11 + pin;
            const char* name = std::array{"clk", "data", "stb"}[pin];
            own += pin < roles.size() ? fmt::format("{} = {}\n", name, line) : "";
            neighbour += fmt::format("{} = {}\n", name, pin < roles.size() && roles[pin].shareable ? line : 20 + pin);
        }
        return config::parse(fmt::format("[display.neighbour]\nchip = 'max7219'\nrefresh-ms = 0\n{}"
                                         "[display.own]\nchip = '{}'\nrefresh-ms = 0\n{}",
                                         neighbour, GetParam(), own),
                             "test");
    }
};
INSTANTIATE_TEST_SUITE_P(Chips, SequencerWithDrift, testing::ValuesIn(every_chip()),
                         [](const auto& test) { return test.param; });

TEST_P(SequencerWithDrift, WhatIsLeftShowingOutlastsBlank) {
    const chips::Chip& chip = *chips::find(GetParam());
    for (unsigned pulls = 0; pulls < 1U << chip.pins.size(); ++pulls) {
        SCOPED_TRACE(pulls);
        const config::Config config = with_neighbour(pulls);
        const config::DisplayConfig& own = *config.find("own");
        const Frame left = chip.host_scanned() ? darkness_for(own) : picture_for(own);
        const auto leaving = [&](const std::optional<Frame>& frame) -> LastFrame {
            return [=](const auto& display) { return display.name == "own" ? frame : darkness_for(display); };
        };
        const auto expect_what_was_left = [&](Machine& machine, const char* when) {
            SCOPED_TRACE(when);
            machine.expect_to_show(own, left);
            machine.expect_to_show(config.displays[0], darkness_for(config.displays[0]));
        };

        Machine machine{true};
        machine.apply(config);
        machine.stop(leaving(left));
        expect_what_was_left(machine, "after a stop");
        machine.blank(config, leaving(left));
        expect_what_was_left(machine, "after it is sent again");
        machine.blank(config, leaving(std::nullopt));
        expect_what_was_left(machine, "after it is spared");
    }
}

class KitWithDrift : public testing::TestWithParam<std::string> {
protected:
    /// With clk, data and stb each on a line that is pulled up or down as `pulls` says.
    static config::Config kit(unsigned pulls, const std::string& more = "") {
        const auto line = [&](unsigned pin) { return (pulls >> pin & 1) != 0 ? 8 - pin : 11 + pin; };
        return config::parse(fmt::format("[display.kit]\nmodule = '{}'\nclk = {}\ndata = {}\nstb = {}\n{}", GetParam(),
                                         line(0), line(1), line(2), more),
                             "test");
    }
};
INSTANTIATE_TEST_SUITE_P(Modules, KitWithDrift,
                         testing::Values("74hc595-4", "74hc595-8", "74hc595-8-robotdyn", "74hc595-static",
                                         "sparkfun-large-digit", "freenove-4", "freenove-projects-4", "freenove-8x8",
                                         "sunfounder-4", "sunfounder-8x8"));

TEST_P(KitWithDrift, IsDarkOnEveryWayOut) {
    for (const unsigned pulls : {0b000U, 0b100U, 0b101U, 0b111U}) {
        SCOPED_TRACE(pulls);
        const config::Config config = kit(pulls);
        const config::DisplayConfig& display = config.displays[0];
        Machine machine{true};
        const auto start = [&] {
            machine.apply(config);
            machine.expect_to_show(display, picture_for(display));
        };
        const auto expect_darkness = [&](const char* when) {
            EXPECT_EQ(lit_leds(machine.light("kit")), lit_leds(darkness_for(display).levels)) << when;
        };

        start();
        const auto delay = std::make_shared<int>();
        machine.daemon->prepare_for_sleep(delay);
        machine.wait_until([&] { return delay.use_count() == 1; });
        expect_darkness("in a suspend");
        machine.daemon->wake();
        machine.expect_to_show(display, picture_for(display));

        machine.stop(darkness_for);
        expect_darkness("after a stop");

        machine.crash(display);
        // The pull-downs of SunFounder's digit lines turn those off.
        if (GetParam() != "sunfounder-4") {
            EXPECT_NE(lit_leds(machine.light("kit")), lit_leds(darkness_for(display).levels)) << "after a crash";
        }
        machine.blank(config, darkness_for);
        expect_darkness("after --blank");

        // The lines are freed, and the new setting is not yet in use.
        start();
        const config::Config changed = kit(pulls, "scan-hz = 100");
        machine.daemon->stop_outdated(changed);
        machine.wait_until([&] { return machine.daemon->settled(); });
        machine.daemon->configure(changed);
        expect_darkness("in a reload");
    }
}

TEST(Sequencer, AStaticChainKeepsItsPictureThoughItsLinesDrift) {
    for (const char* lines : {"clk = 2\ndata = 3\nstb = 4", "clk = 11\ndata = 12\nstb = 4\nbrightness = 99"}) {
        const config::Config config =
            config::parse(fmt::format("[display.a]\nchip = '74hc595'\nchain = 4\non-exit = 'keep'\n{}", lines), "test");
        const config::DisplayConfig& display = config.displays[0];
        Machine machine{true};
        machine.apply(config);
        machine.stop(picture_for);
        machine.expect_to_show(display, picture_for(display));
        machine.blank(config, [](const auto&) { return std::nullopt; });
        machine.expect_to_show(display, picture_for(display));
    }
}

TEST(Sequencer, AFreedLineDoesDrift) {
    // What claiming a kept MAX7219 and sending it nothing would do.
    const config::Config config = config::parse("[display.a]\nchip = 'max7219'\nclk = 11\ndata = 10\nstb = 8", "test");
    for (const bool drifts : {false, true}) {
        Machine machine{drifts};
        machine.apply(config);
        machine.stop(picture_for);
        machine.hardware.claim(config.displays[0]);
        machine.with_socket("a", [&](const sim::Rack::Socket& socket) {
            EXPECT_EQ(socket.violations().contains("half-shifted-word"), drifts);
        });
    }
}

TEST(Sequencer, NoStrobeIsFreedUntilEveryRemovedDisplayIsDark) {
    const config::Config config = config::parse(R"([display]
        a = { chip = "tm1638", clk = 11, data = 10, stb = 12, refresh-ms = 0 }
        b = { chip = "max7219", clk = 11, data = 10, stb = 13, refresh-ms = 0 })",
                                                "test");
    Machine machine{true};
    machine.apply(config);
    const std::vector<bool> held = machine.held_lines();
    machine.daemon->stop_outdated({});
    while (!machine.daemon->settled()) {
        machine.daemon->poll();
        ASSERT_EQ(machine.held_lines(), held);
        std::this_thread::sleep_for(1ms);
    }
    for (const config::DisplayConfig& display : config.displays)
        machine.expect_to_show(display, darkness_for(display));
    machine.apply({});
    EXPECT_EQ(machine.held_lines(), std::vector<bool>(held.size()));
}

TEST(Sequencer, AChipThatAnswersIsDarkenedThoughItsTwinDoesNot) {
    const config::Config config =
        config::parse("[display.a]\nchip = 'tm1637'\nclk = 2\ndata = [3, 4]\nrefresh-ms = 0", "test");
    const config::DisplayConfig& display = config.displays[0];
    for (const bool removed : {false, true}) {
        for (const bool noticed : {false, true}) {
            Machine machine{false};
            machine.apply(config);
            machine.with_socket("a",
                                [&](auto& socket) { socket.models[1]->set_connected(false, machine.hardware.now()); });
            machine.daemon->of("a").post({Levels(display.setup.geometry().leds(), full_level), full_level});
            while (noticed && machine.daemon->of("a").error().empty()) {
                machine.daemon->poll();
                std::this_thread::sleep_for(1ms);
            }
            ASSERT_NE(lit_leds(machine.light("a")), lit_leds(darkness_for(display).levels));

            if (removed)
                machine.daemon->stop_outdated({});
            machine.stop([&](const auto&) { return removed ? std::nullopt : std::optional{darkness_for(display)}; });
            machine.expect_to_show(display, darkness_for(display));
        }
    }
}

} // namespace
} // namespace segmentd::test
