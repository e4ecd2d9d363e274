#include "panel.hpp"

#include <cmath>
#include <random>

namespace segmentd::test {
namespace {

const std::string settings_with_everything = R"(chain = 2
leds = { colon = [3, 7], a = [[8, 7], [9, 7], [10, 7]], b = [[11, 7], [12, 7], [13, 7]], ring = ["a", "b"] }
night = [{ from = "21:00", to = "06:00", brightness = 20 }, { from = "23:30", to = "06:00", brightness = 0 }]
fields = { left = { from = 0, to = 3 }, right = { from = 4, to = 11 } }
)";

/// Makes calls of every kind, at random.
class RandomCaller {
public:
    RandomCaller(Panel& panel, unsigned seed) : panel_(panel), random_(seed) {}

    void wait() { panel_.after(pick<Duration>({0ns, 1ns, 7ms, 310ms, 2s, 50s, 3h, 200h, 9000h})); }

    void call() {
        try {
            try_call();
        } catch (const display::InvalidArgument&) { // NOLINT(bugprone-empty-catch): keys are mixed blindly
        } catch (const display::LimitExceeded&) {   // NOLINT(bugprone-empty-catch)
        }
    }

private:
    unsigned below(unsigned limit) { return static_cast<unsigned>(random_() % limit); }
    std::uint8_t level() { return static_cast<std::uint8_t>(below(256)); }
    std::uint32_t ms() { return pick<std::uint32_t>({0, 1, 10, 700, 60'000, UINT32_MAX}); }
    std::uint32_t repeat() { return pick<std::uint32_t>({0, 1, 3, UINT32_MAX}); }

    template <typename T>
    T pick(const std::vector<T>& choices) {
        return choices[random_() % choices.size()];
    }

    display::Dictionary message(bool is_notification) {
        using Entry = std::pair<std::string, display::Variant>;
        display::Dictionary message{pick<Entry>({
            {"text", pick<std::string>({"", "Hi", "a text that has to scroll", "\"\\\n\x1b“°” #"})},
            {"text", std::string(20 + below(4000), '8')},
            {"number", pick<double>({21.5, -1e300, HUGE_VAL, std::nan("")})},
            {"clock", pick<std::string>({"", "%S", "%A %B"})},
            {"countdown-ms", 1.0 * ms()},
            {"stopwatch-ms", 1.0 * ms()},
            {"countdown-to", pick<std::string>({"2020-01-01", "2025-06-01 18:30", "2199-12-31"})},
            {"bar", pick<double>({0.42, std::nan("")})},
        })};
        for (unsigned options = below(3); options > 0; --options)
            message.insert(pick<Entry>({
                {"field", pick<std::string>({"left", "right"})},
                {"expire-ms", std::max(1.0 * ms(), 1.0)},
                {"keep-scroll", true},
                {"paused", true},
                {"decimals", 1.0},
                {"prefix", "P"},
                {"locale", "de_DE"},
                {"level", 1.0 * level()},
                {"blink", true},
                is_notification ? Entry{"brightness", 1.0 * level()} : Entry{"hours", "22:00-07:00"},
                {"blink-digits", std::vector{1.0}},
                is_notification ? Entry{"passes", pick<double>({1, 1000})} : Entry{"hold-ms", 1.0 * ms()},
                is_notification ? Entry{"priority", 1.0 * below(3)} : Entry{"align", "right"},
            }));
        if (below(3) != 0)
            message[is_notification ? "tag" : "page"] = pick<std::string>({"a", "b"});
        return message;
    }

    void try_call() {
        const ByteList colour{level(), level(), level()};
        const ByteList one{level()};
        const ByteList frame(panel_.wiring().geometry().leds(), level());
        const display::LevelSteps steps{{level(), ms()}, {level(), ms()}};
        const display::GroupSteps colours{{colour, ms()}, {one, ms()}};
        const Now now = panel_.now;
        const std::vector<std::function<void()>> calls{
            [&] { panel_.show(message(false)); },
            [&] { panel_.show(message(false)); },
            [&] { panel_.show(message(false)); },
            [&] { panel_.notify(++last_id_, message(true)); },
            [&] { panel_.notify(++last_id_, message(true)); },
            [&] { panel_.dismiss(last_id_ - below(3)); },
            [&] { panel_.messages().set_paused({}, below(2) == 0, now); },
            [&] {
                panel_.messages().set_scroll_ms(pick<unsigned>({10, 300, 60'000}), now);
            },
            [&] { panel_.set_led(below(16), below(8), level()); },
            [&] { panel_.animate_led(below(16), below(8), steps, repeat(), now); },
            [&] {
                panel_.animate_named_led(pick<std::string>({"a", "ring"}), colours, repeat(), now);
            },
            [&] {
                panel_.pulse_leds({below(128), 71, 79}, colours, repeat(), now);
            },
            [&] {
                panel_.play_frames({{frame, ms()}}, repeat(), now);
            },
            [&] { panel_.brightness().animate(steps, repeat(), now.steady); },
            [&] { panel_.brightness().pulse(steps, repeat(), now.steady); },
            [&] { panel_.brightness().set_power(below(3) != 0); },
            [&] { panel_.fill_named_led("ring", 0.7, true, colour); },
            [&] { panel_.clear(); },
        };
        pick(calls)();
    }

    Panel& panel_;
    std::mt19937 random_;
    std::uint32_t last_id_ = 0;
};

std::string saved(const Panel& panel) {
    return state::serialize(panel, panel.initial).state;
}

TEST(SavedState, AfterAnyCallsOverYearsWhatIsSavedReadsBackEqual) {
    const config::DisplayConfig config = configured(settings_with_everything, "max7219");
    for (unsigned seed = 0; seed < 6; ++seed) {
        Panel panel{config};
        RandomCaller caller{panel, seed};
        while (panel.now.steady < Panel::start.steady + 10 * 365 * 24h) {
            caller.wait();
            caller.call();
            panel.frame();
            Panel after = restarted(panel, config);
            ASSERT_EQ(saved(after), saved(panel)) << "seed " << seed;
            // Fades move on a tick of 10 ms, so only on one must the two agree.
            const Duration to_tick = next_multiple(panel.now.steady, 10ms) - panel.now.steady;
            ASSERT_EQ(after.after(to_tick).frame(), panel.after(to_tick).frame()) << "seed " << seed << "\n"
                                                                                  << saved(panel);
        }
    }
}

TEST(SavedState, AScrollThatIsResentForHoursStaysReadable) {
    const display::Dictionary news{{"text", "a text that has to scroll"}, {"tag", "news"}, {"expire-ms", 200'000.0}};
    Panel panel{"scroll-ms = 10"};
    panel.with_number(21);
    for (std::uint32_t id = 1; id < 300; ++id) {
        panel.notify(id, news);
        panel.after(100'003ms).frame();
    }
    const auto& notification = panel.messages().state().notifications.stack().back();
    EXPECT_LT(std::abs(notification.running()->progress().checkpoint().steps), 40);
    Panel after = restarted(panel, "scroll-ms = 10");
    EXPECT_EQ(after.shows(), panel.shows());
    EXPECT_EQ(after.text(), "21");
}

} // namespace
} // namespace segmentd::test
