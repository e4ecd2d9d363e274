// The side of a display that deals in levels: single LEDs, groups, frames, the brightness, and their animations.

#include "base/strings.hpp"
#include "display/display.hpp"

#include <algorithm>

#include <fmt/core.h>

namespace segmentd::display {
namespace {

void check_group_levels(Bytes levels, std::size_t leds, const std::string& what) {
    if (levels.size() != 1 && levels.size() != leds)
        throw InvalidArgument(fmt::format(
            "{} levels were given; {} takes {}", levels.size(), what,
            leds == 1 ? "1" : fmt::format("{}{}, or 1 for all", leds, leds == 3 ? " (red, green, blue)" : "")));
}

} // namespace

void Display::set_segments(Bytes glyphs) {
    const Digits* digits = wiring_.digits();
    if (digits == nullptr)
        throw InvalidArgument("SetSegments is for digits, and this display is a matrix; use SetPixels");
    if (glyphs.size() > digits->places.size())
        throw InvalidArgument(fmt::format("{} bytes were given; allowed is one for each of the display's {} digits",
                                          glyphs.size(), digits->places.size()));
    take_over(wiring_.text_leds());
    for (std::size_t digit = 0; digit < glyphs.size(); ++digit)
        light(content_.levels, digits->places[digit], with_whole_bar(glyphs[digit]));
}

void Display::set_pixels(Bytes levels) {
    const Matrix* matrix = wiring_.matrix();
    if (matrix == nullptr)
        throw InvalidArgument("the display has no pixels, since its configuration has no matrix");
    if (levels.size() != matrix->pixels.size())
        throw InvalidArgument(fmt::format("{} levels were given; the matrix has {} ({} rows of {})", levels.size(),
                                          matrix->pixels.size(), matrix->height, matrix->width));
    take_over(matrix->pixels);
    for (std::size_t pixel = 0; pixel < levels.size(); ++pixel)
        content_.levels[matrix->pixels[pixel]] = levels[pixel];
}

void Display::set_led(unsigned grid, unsigned segment, std::uint8_t level) {
    const unsigned led = checked_led(grid, segment);
    take_over({led});
    content_.levels[led] = level;
}

void Display::set_leds(Bytes levels) {
    check_frame(levels);
    take_over(wiring_.all_leds());
    content_.levels.assign(levels.begin(), levels.end());
}

void Display::set_named_led(std::string_view name, Bytes levels) {
    const Leds& leds = wiring_.leds_named(name);
    check_group_levels(levels, leds.size(), "the LED " + quote(name));
    take_over(leds);
    for (std::size_t i = 0; i < leds.size(); ++i)
        content_.levels[leds[i]] = levels[i % levels.size()];
}

void Display::animate_led(unsigned grid, unsigned segment, const LevelSteps& steps, std::uint32_t repeat, Now now) {
    const unsigned led = checked_led(grid, segment);
    Fade fade{steps, repeat, now.steady, render_beneath(now, false).value[led]};
    take_over({led});
    content_.fades.emplace(led, std::move(fade));
}

void Display::animate_named_led(std::string_view name, const GroupSteps& steps, std::uint32_t repeat, Now now) {
    const Leds& leds = wiring_.leds_named(name);
    Fades fades = fades_for(leds, steps, repeat, "the LED " + quote(name), now);
    take_over(leds);
    content_.fades.merge(fades);
}

void Display::pulse_leds(const Leds& leds, const GroupSteps& steps, std::uint32_t repeat, Now now) {
    const unsigned count = wiring_.geometry().leds();
    if (leds.empty() || leds.size() > count || *std::max_element(leds.begin(), leds.end()) >= count)
        throw InvalidArgument(fmt::format("the list of LEDs must have 1 to {} indexes from 0 to {}", count, count - 1));
    for (auto& [led, pulse] : fades_for(leds, steps, repeat, "this list of LEDs", now))
        content_.pulses.insert_or_assign(led, std::move(pulse));
}

Fades Display::fades_for(const Leds& leds, const GroupSteps& steps, std::uint32_t repeat, const std::string& what,
                         Now now) {
    for (const auto& step : steps)
        check_group_levels(step.value, leds.size(), what);
    const Levels from = render_beneath(now, false).value;
    const auto animation = std::make_shared<const Animation>(steps, repeat, now.steady);
    Fades fades;
    for (unsigned column = 0; column < leds.size(); ++column)
        fades.try_emplace(leds[column], animation, column, from[leds[column]]);
    return fades;
}

void Display::play_frames(const GroupSteps& frames, std::uint32_t repeat, Now now) {
    for (const auto& frame : frames)
        check_frame(frame.value);
    auto playback = std::make_shared<const Animation>(frames, repeat, now.steady);
    take_over(wiring_.all_leds(), Source::playback);
    content_.playback = std::move(playback);
}

void Display::set_brightness(std::uint8_t brightness) {
    content_.brightness = brightness;
    content_.brightness_fade.reset();
    content_.brightness_pulse.reset();
}

void Display::animate_brightness(const LevelSteps& steps, std::uint32_t repeat, Now now) {
    Fade fade{steps, repeat, now.steady, render_brightness(now.steady).value};
    // An endless one has no last level. Stopping it goes back to the brightness before, never to a blink's darkness.
    set_brightness(repeat != 0 ? fade.last_level() : content_.brightness);
    content_.brightness_fade = std::move(fade);
}

void Display::pulse_brightness(const LevelSteps& steps, std::uint32_t repeat, Now now) {
    content_.brightness_pulse = Fade{steps, repeat, now.steady, render_brightness(now.steady).value};
}

Sample<std::uint8_t> Display::render_brightness(Time now) {
    if (content_.brightness_pulse && content_.brightness_pulse->is_over(now))
        content_.brightness_pulse.reset();
    auto& fade = content_.brightness_pulse ? content_.brightness_pulse : content_.brightness_fade;
    return fade ? fade->at(now) : Sample<std::uint8_t>{content_.brightness};
}

void Display::apply_animations(Sample<Levels>& levels, Time now) {
    if (content_.playback) {
        const Sample<Bytes> frame = content_.playback->frame_at(now);
        for (unsigned led = 0; led < frame.value.size(); ++led)
            if (content_.sources[led] == Source::playback)
                levels.value[led] = frame.value[led];
        levels.changes_at(frame.next_change);
    }
    for (Fades* fades : {&content_.fades, &content_.pulses}) {
        for (auto fade = fades->begin(); fade != fades->end();) {
            const unsigned led = fade->first;
            const auto [level, next_change] = fade->second.at(now);
            if (next_change != never) {
                levels.value[led] = level;
                levels.changes_at(next_change);
                ++fade;
                continue;
            }
            // A fade leaves its last level behind, and a pulse leaves nothing.
            if (fades == &content_.fades)
                levels.value[led] = content_.levels[led] = level;
            fade = fades->erase(fade);
        }
    }
}

/// Darkens these LEDs and stops whatever was driving them. Everything else runs on.
void Display::take_over(const Leds& leds, Source source) {
    const std::span<Source> sources = content_.sources;
    const std::span<std::uint8_t> levels = content_.levels;
    for (const unsigned led : leds) {
        sources[led] = source;
        levels[led] = 0;
    }
    for (Fades* fades : {&content_.fades, &content_.pulses})
        for (auto led = leds.begin(); led != leds.end() && !fades->empty(); ++led)
            fades->erase(*led);
    drop_unused();
}

void Display::drop_unused() {
    const std::vector<Source>& sources = content_.sources;
    if (content_.playback && std::find(sources.begin(), sources.end(), Source::playback) == sources.end())
        content_.playback.reset();
    // A colon alone does not keep a message.
    const auto shows_text = [&](unsigned led) {
        return sources[led] == Source::message && std::ranges::binary_search(wiring_.text_leds(), led);
    };
    end_pages(Reason::replaced, [&](const RunningMessage& page) {
        return std::ranges::none_of(context().surface(page.message().field).leds(), shows_text);
    });
}

unsigned Display::checked_led(unsigned grid, unsigned segment) const {
    const Geometry& geometry = wiring_.geometry();
    if (grid >= geometry.grids)
        throw InvalidArgument(fmt::format("there is no grid {}; allowed are 0 to {}", grid, geometry.grids - 1));
    if (segment >= geometry.segments)
        throw InvalidArgument(
            fmt::format("there is no segment {}; allowed are 0 to {}", segment, geometry.segments - 1));
    return geometry.led_at(grid, segment);
}

void Display::check_frame(Bytes levels) const {
    const Geometry& geometry = wiring_.geometry();
    if (levels.size() != geometry.leds())
        throw InvalidArgument(fmt::format("{} levels were given; a frame has {} ({} grids of {} segments)",
                                          levels.size(), geometry.leds(), geometry.grids, geometry.segments));
}

} // namespace segmentd::display
