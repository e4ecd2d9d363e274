#include "base/strings.hpp"
#include "panel.hpp"
#include "state/state_format.hpp"

#include <cmath>
#include <cstring>

namespace segmentd::test {
namespace {

// As version 1 wrote it. Every later release must go on reading this, so never edit it.
constexpr const char* version_1 = R"(version = 1

[content]
kind = "text"
text = "19\u00B0C"
number = 0.00000000000000000e+00
overwritten = 128
levels = "0000000000000009000000000000000000000000000000000000000000000000"
brightness = 77
scroll-ms = 120

[content.brightness-fade]
from = 77
start-ns = 1000003000000
repeat = 0
steps = "c8:0 c8:500 0a:0 0a:500"

[content.playback]
leds = 2147483648
start-ns = 1000003000000
repeat = 0
steps = "0000000000000000000000000000000000000000000000000000000000000021:100"

[[content.fades]]
led = 23
from = 0
start-ns = 1000003000000
repeat = 1
steps = "40:1000"

[configured]
grids = 4
segments = 8
digit-leds = 2139094911
brightness = 255
scroll-ms = 300
text = ""
)";
const std::string version_1_settings = "leds = { a = [2, 7], b = [3, 7], c = [0, 7] }";

// And as version 2 wrote it.
constexpr const char* version_2 = R"(version = 2

[content]
sources = "mmmmmmmlmmmmmmmp"
levels = "00000000000000090000000000000000"
brightness = 77
scroll-ms = 120

[content.beneath]
announced-ns = 1000002999999
start-ns = 1000003000000
scroll-start-ns = 1000003000000
message = { expire-ms = 6.00000000000000000e+04, number = 7.00000000000000000e+00, zero-pad = true }

[[content.notifications]]
id = 5
start-ns = 1000003000000
scroll-start-ns = 1000003000000
message = { blink-digits = [1], tag = "t", text = "Hi" }
seen-ns = 1000003000000

[content.brightness-fade]
from = 77
start-ns = 1000003000000
repeat = 0
steps = "c8:0 c8:500"

[content.brightness-pulse]
from = 200
start-ns = 1000003000000
repeat = 1
steps = "0a:0 0a:1800"

[content.playback]
start-ns = 1000003000000
repeat = 0
steps = "00000000000000000000000000000021:100"

[[content.fades]]
led = 7
from = 0
start-ns = 1000003000000
repeat = 1
steps = "40:1000"

[[content.pulses]]
led = 7
from = 0
start-ns = 1000003000000
repeat = 1
steps = "ff:0 ff:1800"

[configured]
grids = 2
segments = 8
digit-leds = [0, 1, 2, 3, 4, 5, 6, 8, 9, 10, 11, 12, 13, 14]
brightness = 255
scroll-ms = 300
message = { text = "" }
)";
const std::string version_2_settings = "grids = 2\nleds = { a = [0, 7], b = [1, 7] }";

// And as version 3 wrote it.
constexpr const char* version_3 = R"(version = 3

[content]
sources = "mmmmmmmlmmmmmmmp"
levels = "00000000000000090000000000000000"
brightness = 77
scroll-ms = 120

[[content.pages]]
has-turn = false
announced-ns = 1000002999999
start-ns = 1000003000000
run = { earlier-ns = 4000000000 }
on-view = { earlier-ns = 0 }
progress = { steps = 0, at-ns = 0 }
message = { countdown-ms = 9.00000000000000000e+03, field = "a", paused = true }

[[content.pages]]
has-turn = true
announced-ns = 1000002999999
start-ns = 1000003000000
run = { earlier-ns = 0, since-ns = 1000003000000 }
on-view = { earlier-ns = 1000000000 }
progress = { steps = 0, at-ns = 0 }
message = { field = "a", page = "p", text = "7" }

[[content.notifications]]
id = 5
start-ns = 1000003000000
run = { earlier-ns = 0, since-ns = 1000003000000 }
on-view = { earlier-ns = 0, since-ns = 1000003000000 }
progress = { steps = 0, at-ns = 0 }
message = { tag = "t", text = "Hi" }

[content.brightness-fade]
from = 77
start-ns = 1000003000000
repeat = 0
steps = "c8:0 c8:500"

[content.playback]
start-ns = 1000003000000
repeat = 0
steps = "00000000000000000000000000000021:100"

[[content.fades]]
leds = [[7, 1, 0]]
start-ns = 1000003000000
repeat = 1
steps = "ff40:1000"

[[configured.show]]
message = { field = "a", text = "1" }

[configured]
grids = 2
segments = 8
brightness = 255
scroll-ms = 300
under-messages = "1111111000000000"
text-leds = "1111111011111110"
)";
const std::string version_3_settings =
    version_2_settings + "\nfields.a = { from = 0, to = 0 }\nshow = [{ field = 'a', text = '1' }]";

// And as version 4 wrote it.
constexpr const char* version_4 = R"(version = 4

[content]
sources = "mmmmmmmmlllmmmmm"
levels = "00000000000000000000000000000000"
brightness = 77
scroll-ms = 300
power-off = true

[[content.pages]]
has-turn = true
announced-ns = 1000002999999
announced-date = true
start-ns = 1000003000000
run = { earlier-ns = 0, since-ns = 1000003000000 }
on-view = { earlier-ns = 0, since-ns = 1000003000000 }
progress = { steps = 0, at-ns = 0 }
message = { countdown-to = "2020-01-01", level = 6.00000000000000000e+01 }

[[content.fades]]
leds = [[8, 0, 255, 255], [9, 1, 0, 255], [10, 2, 0, 255]]
start-ns = 1000003000000
repeat = 1
steps = "00ff00:1000"

[configured]
grids = 2
segments = 8
brightness = 255
scroll-ms = 300
under-messages = "1111111100000000"
text-leds = "1111111100000000"
)";
const std::string version_4_settings = "grids = 2\ndigits = [0]\nleds.rgb = [[1, 0], [1, 1], [1, 2]]";

Panel resumed(const std::string& bytes, const std::string& settings, Now now) {
    Panel panel;
    static_cast<display::Display&>(panel) =
        state::resume(configured(settings), state::deserialize(bytes, {"f", now.steady}), now);
    panel.now = now;
    return panel;
}

TEST(SavedState, Version1Opens) {
    Panel panel = resumed(version_1, version_1_settings, Panel{}.after(1500ms).now);
    EXPECT_EQ(panel.shows(), "86 6F E3 B9");
    EXPECT_EQ(panel.text(), "19°C");
    EXPECT_EQ(panel.level(0, 7), 9U);
    EXPECT_EQ(panel.level(2, 7), 0x40U);
    EXPECT_EQ(panel.level(3, 7), 0x21U);
    EXPECT_EQ(panel.frame().brightness, 10);
    EXPECT_EQ(panel.brightness().level(), 77);
    EXPECT_EQ(panel.messages().state().scroll_ms, 120U);
}

TEST(SavedState, Version2Opens) {
    Panel panel = resumed(version_2, version_2_settings, Panel{}.after(1200ms).now);
    EXPECT_EQ(panel.shows(), "F6 90");
    EXPECT_EQ(panel.frame().brightness, 10);
    EXPECT_EQ(panel.after(1s).shows(), "BF 87");
    EXPECT_EQ(panel.level(0, 7), 0x40U);
    EXPECT_EQ(panel.level(1, 7), 0x21U);
    EXPECT_EQ(panel.frame().brightness, 200);
    EXPECT_EQ(panel.after(1min).shows(), "C0 C0");
}

TEST(SavedState, Version3Opens) {
    Panel panel = resumed(version_3, version_3_settings, Panel{}.after(1200ms).now);
    const std::string written = state::serialize(panel, configured(version_3_settings).initial).state;
    EXPECT_EQ(written.substr(written.find('\n')), std::strchr(version_3, '\n')) << "all but the version";
    EXPECT_EQ(panel.shows(), "F6 90");
    EXPECT_EQ(panel.frame().brightness, 200);
    EXPECT_EQ(panel.after(800ms).shows(), "87 80");
    EXPECT_EQ(panel.level(0, 7), 0x40U);
    EXPECT_EQ(panel.level(1, 7), 0x21U);
    EXPECT_EQ(panel.after(2s).shows(), "ED 80");
}

TEST(SavedState, Version4Opens) {
    Panel panel = resumed(version_4, version_4_settings, Panel{}.after(507ms).now);
    EXPECT_EQ(state::serialize(panel, {}).state, version_4);
    EXPECT_EQ(panel.shows(), "3F 03");
    EXPECT_EQ(panel.level(0, 0), 60U);
    EXPECT_EQ(panel.level(1, 0) + panel.level(1, 1), 255U);
    EXPECT_EQ(panel.frame().brightness, 0);
    EXPECT_TRUE(panel.take_finished().empty());
}

TEST(SavedState, Version3OpensAfterAScrollHasBeenResentForHours) {
    // Three hours are 1,080,000 steps, or 67,500 whole rounds of this text.
    const std::string saved = R"(version = 3

[content]
sources = "mmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmm"
levels = "0000000000000000000000000000000000000000000000000000000000000000"
brightness = 255
scroll-ms = 10

[[content.pages]]
has-turn = true
announced-ns = 1000002999999
start-ns = 1000003000000
run = { earlier-ns = 0, since-ns = 1000003000000 }
on-view = { earlier-ns = 0, since-ns = 1000003000000 }
progress = { steps = 0, at-ns = 0 }
message = { text = "21" }

[[content.notifications]]
id = 5
start-ns = 11800003000000
run = { earlier-ns = 0, since-ns = 11800003000000 }
on-view = { earlier-ns = 0, since-ns = 1000003000000 }
progress = { steps = -1080000, at-ns = 0 }
message = { tag = "t", text = "1234567890" }

[configured]
grids = 4
segments = 8
brightness = 255
scroll-ms = 300
under-messages = "11111111111111111111111111111111"
text-leds = "11111111111111111111111111111111"
)";
    Panel panel = resumed(saved, "", Panel{}.after(3h + 50ms).now);
    EXPECT_EQ(panel.shows(), picture("4567"));
    EXPECT_EQ(panel.after(70ms).shows(), picture("21"));
}

TEST(SavedState, EverythingGoesOnInStep) {
    Panel panel{"digits = [0, 1]"};
    const ByteList dim(32, 5), bright(32, 200);
    panel.play_frames({{dim, 30}, {bright, 50}}, 0, panel.now);
    panel.with_clock("%S");
    panel.set_led(0, 0, 33);
    panel.animate_led(3, 3, {{255, 700}, {0, 300}}, 0, panel.after(11ms).now);
    panel.brightness().animate({{9, 2000}}, 1, panel.now.steady);
    Panel after = restarted(panel.after(1234ms), "digits = [0, 1]");
    for (int step = 0; step < 100; ++step)
        ASSERT_EQ(after.after(37ms).frame(), panel.after(37ms).frame());
}

TEST(SavedState, KeepsAnyTextAndNumber) {
    Panel panel;
    for (const char* text : {"", "\"quoted\" \\ # 'x' \"\"\"", "a\nb\n\n", "\x1b\x7f°😀\u2028"}) {
        panel.with_text(text);
        EXPECT_EQ(restarted(panel).text(), panel.text());
    }
    for (const double value : {-2.5, 0.1, 1e308, 5e-324, -HUGE_VAL, std::nan("")}) {
        panel.with_number(value);
        EXPECT_EQ(restarted(panel).text(), panel.text());
    }
}

TEST(SavedState, TheLargestFitsItsLimit) {
    Panel panel{"chain = 32\nmatrix = {}", "max7219"};
    const std::size_t leds = panel.wiring().geometry().leds();
    const ByteList levels(leds, 255);
    panel.play_frames({1024, {levels, UINT32_MAX}}, 0, panel.now);
    const state::Files files = state::serialize(panel, {});
    ASSERT_EQ(files.parts.size(), 1U);
    EXPECT_LT(files.parts.begin()->second().size(), state::max_file_bytes);

    panel.animate_led(0, 0, {32, {255, UINT32_MAX}}, 0, panel.now);
    const std::size_t for_one_led = state::serialize(panel, {}).state.size() - files.state.size();
    // A fade and a pulse for each LED. A message has up to six labels and short texts, of control characters.
    EXPECT_LT(2 * leds * for_one_led +
                  (display::max_notifications + 4 * display::max_pages) * 7 * 6 * display::max_label_bytes,
              state::max_file_bytes);
}

TEST(SavedState, WhatIsLongIsKeptOnceAndApart) {
    const std::string settings = "chain = 8\ndigits = [0]";
    Panel panel{settings, "max7219"};
    const std::size_t plain = state::serialize(panel, {}).state.size();
    std::vector<ByteList> frames;
    display::GroupSteps playback, pulse;
    frames.reserve(1024);
    for (std::uint32_t step = 0; step < 1024; ++step) {
        playback.push_back({frames.emplace_back(512, static_cast<std::uint8_t>(step)), 7});
        pulse.push_back({Bytes{frames.back()}.first(step == 3 ? 256 : 1), 11});
    }
    Leds leds = panel.wiring().all_leds();
    leds.resize(256);
    panel.play_frames(playback, 0, panel.now);
    panel.with_text(std::string(4096, '1'));
    panel.notify(1, {{"clock", std::string(4096, '2')}, {"expire-ms", 300.0}});
    panel.pulse_leds(leds, pulse, 1, panel.now);
    EXPECT_EQ(panel.leds().state().pulses.at(0).animation().level_count(), 1023U + 256);
    EXPECT_EQ(&panel.leds().state().pulses.at(0).animation(), &panel.leds().state().pulses.at(255).animation());

    const auto parts = keys_of(state::serialize(panel, {}).parts);
    panel.set_brightness(9);
    const state::Files files = state::serialize(panel, {});
    EXPECT_EQ(keys_of(files.parts), parts);
    EXPECT_EQ(parts.size(), 4U);
    EXPECT_LT(files.state.size(), plain + 256 * 20);

    Panel after = restarted(panel, settings, "max7219");
    EXPECT_EQ(after.text(), panel.text());
    for (int step = 0; step < 40; ++step)
        ASSERT_EQ(after.after(307ms).frame(), panel.after(307ms).frame());
}

TEST(SavedState, TimesFromBeforeVersion3LeaveOutTheTimeAsleep) {
    Panel panel;
    const Now now = panel.after(1h + 2200ms).now;
    static_cast<display::Display&>(panel) =
        state::resume(configured(version_2_settings), state::deserialize(version_2, {"f", now.steady, 1h}), now);
    EXPECT_EQ(panel.shows(), "BF 87");
    EXPECT_EQ(panel.after(1min).shows(), "C0 C0");
}

TEST(SavedState, WhatWasEditedInTheConfigurationWins) {
    Panel panel;
    panel.with_text("12");
    panel.set_brightness(9);
    panel.set_led(3, 0, 255);
    Panel new_text = restarted(panel, "text = \"7\"");
    EXPECT_EQ(new_text.shows(), "07 00 00 00");
    EXPECT_EQ(new_text.frame().brightness, 9);
    EXPECT_EQ(restarted(panel, "brightness = 50").frame().brightness, 50);
    EXPECT_EQ(restarted(panel, "digits = [1, 0]").shows(), "5B 06 00 00");
    EXPECT_EQ(restarted(panel, "digits = []").shows(), "00 00 00 00");
}

TEST(SavedState, AConfiguredNanIsNoEdit) {
    const std::string settings = "show = [{ number = nan }]";
    EXPECT_EQ(configured(settings), configured(settings));
    Panel panel{settings};
    panel.with_number(21);
    EXPECT_EQ(restarted(panel, settings).shows(), picture("  21"));
}

TEST(SavedState, AFileCutShortAnywhereIsRefused) {
    for (const std::string whole : {version_1, version_2, version_3, version_4})
        for (std::size_t size = 0; size + 1 < whole.size(); ++size)
            EXPECT_ANY_THROW(state::deserialize(whole.substr(0, size), {"f", Panel{}.now.steady})) << size;
}

TEST(SavedState, NonsenseIsRefused) {
    for (const auto& [from, to] : {std::pair{"version = 1", "version = 99"},
                                   {"led = 23", "led = 32"},
                                   {"40:1000", "4:1000"},
                                   {"21:100", "21:0"},
                                   {"= 120", "= 0"},
                                   {"= 1000003", "= 9000003"}}) {
        std::string text = version_1;
        text.replace(text.find(from), std::string_view{from}.size(), to);
        EXPECT_ANY_THROW(resumed(text, version_1_settings, Panel{}.now)) << to;
    }
}

TEST(SavedState, Version1OfAChipWithSevenSegmentsKeepsItsLedsOnTheirPins) {
    std::string text = version_1;
    for (const auto& [from, to] :
         {std::pair{"led = 23", "led = 22"}, {"2139094911", "0"}, {"segments = 8", "segments = 7"}})
        text.replace(text.find(from), std::string_view{from}.size(), to);
    Panel panel{"digits = []", "aip1616"};
    const Now now = panel.after(1500ms).now;
    static_cast<display::Display&>(panel) =
        state::resume(configured("digits = []", "aip1616"), state::deserialize(text, {"f", now.steady}), now);
    EXPECT_EQ(panel.shows(), "00 00 40 00");
}

TEST(SavedState, NamingAnotherLedLeavesAnimationsRunning) {
    Panel panel{"leds.power = [3, 7]"};
    panel.with_text("1.2.");
    panel.animate_led(3, 7, {{255, 0}, {255, 100}, {0, 0}, {0, 100}}, 0, panel.now);
    Panel after = restarted(panel, "leds = { power = [3, 7], alarm = [2, 7] }");
    EXPECT_EQ(after.shows(), "86 DB 00 80");
    EXPECT_EQ(after.after(100ms).shows(), "86 DB 00 00");
}

TEST(SavedState, MessagesAndNotificationsGoOnInStep) {
    const ByteList on{255}, off{0};
    for (const display::Dictionary& dictionary : {
             display::Dictionary{{"countdown-ms", 9300.0}, {"blink-colon", true}, {"align", "left"}},
             {{"stopwatch-ms", 59'000.0}, {"blink-digits", std::vector{3.0}}},
             {{"number", 1.5}, {"decimals", 2.0}, {"unit", "°"}, {"zero-pad", true}, {"expire-ms", 8000.0}},
             {{"text", "a long text"}, {"keep-scroll", true}},
         }) {
        Panel panel;
        panel.show(dictionary);
        panel.notify(5, {{"text", "waiting"}, {"tag", "t"}});
        panel.notify(6, {{"text", "12345"}, {"priority", 3.0}, {"passes", 1.0}});
        panel.pulse_leds({7}, {{on, 300}, {off, 300}}, 15, panel.now);
        panel.brightness().pulse({{9, 300}, {99, 300}}, 4, panel.now.steady);
        panel.frame();
        Panel after = restarted(panel.after(1234ms));
        for (int step = 0; step < 200; ++step) {
            ASSERT_EQ(after.after(57ms).frame(), panel.after(57ms).frame());
            ASSERT_EQ(after.take_finished(), panel.take_finished());
        }
        after = restarted(panel);
        after.frame();
        EXPECT_TRUE(after.take_finished().empty()) << "nothing is announced twice";
    }
}

TEST(SavedState, AScrollBeneathATiedNotificationGetsItsPass) {
    Panel panel;
    panel.notify(1, {{"text", "12345"}});
    panel.after(1s).notify(2, "tied", 9, 0);
    Panel after = restarted(panel.after(1h));
    EXPECT_EQ(after.shows(), "06 5B 4F 66");
    EXPECT_EQ(after.after(7 * 300ms - 1ns).shows(), "6D 00 00 00");
    EXPECT_TRUE(after.take_finished().empty());
    after.after(1ns).frame();
    EXPECT_EQ(after.take_finished(), (std::vector<display::Finished>{{1, display::Reason::elapsed}}));
}

} // namespace
} // namespace segmentd::test
