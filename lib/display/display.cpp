#include "display/display.hpp"

#include "base/strings.hpp"

#include <algorithm>

#include <fmt/core.h>

namespace segmentd::display {
namespace {

using std::chrono::milliseconds;
using Kind = Message::Kind;

std::string_view without_newline(std::string_view text) {
    if (text.ends_with('\n'))
        text.remove_suffix(text.ends_with("\r\n") ? 2 : 1);
    return text;
}

Time expiry(std::uint32_t ms, Now now) {
    return ms == 0 ? never : now.steady + milliseconds{ms};
}

} // namespace

void Display::set_text(std::string_view text, Now now) {
    check_text(text);
    set_message({Kind::text, std::string{without_newline(text)}}, now);
}

void Display::set_number(double value, Now now) {
    check_has_digits();
    set_message({Kind::number, "", value}, now);
}

void Display::show_clock(std::string_view format, Now now) {
    check_has_digits();
    check_text(format);
    format = without_newline(format);
    Message message{Kind::clock, std::string{format.empty() ? "%H:%M" : format}};
    if (!read_clock(message.text, now.wall))
        throw LimitExceeded(fmt::format("the format {} gives more than {} bytes of text, which is the limit",
                                        quote(format), max_text_bytes));
    set_message(std::move(message), now);
}

void Display::set_message(Message message, Now now) {
    // Scripts send the same text in a loop, and must still get to see its end.
    if (message.kind != content_.message.kind || message.text != content_.message.text)
        text_since_ = now.steady;
    take_over(wiring_.text_leds(), Source::message);
    content_.message = std::move(message);

    if (content_.message.kind == Kind::clock) {
        forget_time();
        update_clock(now);
    } else if (content_.message.kind == Kind::number) {
        NumberLayout number = lay_out_number(content_.message.number, wiring_);
        text_ = std::move(number.text);
        layout_ = std::move(number.layout);
    } else {
        text_ = content_.message.text;
        layout_ = lay_out(text_, wiring_);
    }
}

void Display::update_clock(Now now) {
    if (clock_read_at_ <= now.wall && now.wall < clock_valid_until_)
        return;
    // A result can outgrow the limit later on, with a longer name of the month.
    const ClockReading reading =
        read_clock(content_.message.text, now.wall)
            .value_or(ClockReading{std::string(wiring_.digits().size(), '-'), now.wall + 1min});
    clock_read_at_ = now.wall;
    clock_valid_until_ = reading.valid_until;
    text_ = without_newline(reading.text);
    layout_ = lay_out(text_, wiring_);
}

void Display::set_segments(Bytes glyphs) {
    if (glyphs.size() > wiring_.digits().size())
        throw InvalidArgument(fmt::format("{} bytes were given; allowed is one for each of the display's {} digits",
                                          glyphs.size(), wiring_.digits().size()));
    take_over(wiring_.digit_leds());
    for (std::size_t digit = 0; digit < glyphs.size(); ++digit)
        wiring_.draw(content_.levels, digit, glyphs[digit]);
}

void Display::set_scroll_ms(unsigned ms, Now now) {
    if (ms < min_scroll_ms || ms > max_scroll_ms)
        throw InvalidArgument(
            fmt::format("a scroll step of {} ms was given; allowed are {} to {}", ms, min_scroll_ms, max_scroll_ms));
    // The text goes on from where it is.
    if (layout_.scrolls && ms != content_.scroll_ms)
        text_since_ = now.steady - (now.steady - text_since_) / milliseconds{content_.scroll_ms} * milliseconds{ms};
    content_.scroll_ms = ms;
}

void Display::set_led(unsigned grid, unsigned segment, std::uint8_t level) {
    const unsigned led = checked_led(grid, segment);
    take_over({led});
    content_.levels[led] = level;
}

void Display::set_leds(Bytes levels) {
    const Levels checked = checked_levels(levels);
    take_over(wiring_.all_leds());
    content_.levels = checked;
}

void Display::set_named_led(std::string_view name, Bytes levels) {
    const auto found = wiring_.named().find(std::string{name});
    if (found == wiring_.named().end()) {
        const std::vector<std::string> names = keys_of(wiring_.named());
        throw InvalidArgument(fmt::format("there is no LED named {}{}; the display has {}", quote(name),
                                          did_you_mean(name, names), names.empty() ? "no named LEDs" : join(names)));
    }
    const std::vector<unsigned>& leds = found->second;
    if (levels.size() != 1 && levels.size() != leds.size())
        throw InvalidArgument(fmt::format("{} levels were given; the LED {} takes {}", levels.size(), quote(name),
                                          leds.size() == 1 ? "1" : "3 (red, green, blue), or 1 for all three"));
    for (std::size_t i = 0; i < leds.size(); ++i) {
        take_over({leds[i]});
        content_.levels[leds[i]] = levels[i % levels.size()];
    }
}

void Display::animate_led(unsigned grid, unsigned segment, LevelSteps steps, std::uint32_t repeat, Now now) {
    const unsigned led = checked_led(grid, segment);
    Fade fade{render_content(now, false).value[led], std::move(steps), repeat, now.steady};
    take_over({led});
    content_.fades.emplace(led, std::move(fade));
}

void Display::play_frames(const std::vector<Step<Bytes>>& frames, std::uint32_t repeat, Now now) {
    std::vector<Step<Levels>> steps;
    steps.reserve(frames.size());
    for (const auto& frame : frames)
        steps.push_back({checked_levels(frame.value), frame.ms});
    Playback playback{std::move(steps), repeat, now.steady};
    take_over(wiring_.all_leds(), Source::playback);
    content_.playback = std::move(playback);
}

void Display::set_brightness(std::uint8_t brightness) {
    content_.brightness = brightness;
    content_.brightness_fade.reset();
}

void Display::animate_brightness(LevelSteps steps, std::uint32_t repeat, Now now) {
    content_.brightness_fade = Fade{render_brightness(now).value, std::move(steps), repeat, now.steady};
    // An endless one has no last level. Stopping it goes back to the brightness before, never to a blink's darkness.
    if (repeat != 0)
        content_.brightness = content_.brightness_fade->steps.back().value;
}

Sample<std::uint8_t> Display::render_brightness(Now now) const {
    return content_.brightness_fade ? content_.brightness_fade->at(now.steady)
                                    : Sample<std::uint8_t>{content_.brightness};
}

void Display::notify(std::uint32_t id, std::string_view text, std::uint8_t priority, std::uint32_t ms, Now now) {
    check_has_digits();
    check_text(text);
    notifications_.add({id, priority, expiry(ms, now), lay_out(without_newline(text), wiring_)}, now.steady);
}

void Display::test_leds(std::uint32_t id, Bytes levels, std::uint32_t ms, Now now) {
    constexpr unsigned above_all_text = 256;
    notifications_.add({id, above_all_text, expiry(ms, now), checked_levels(levels)}, now.steady);
}

void Display::clear() {
    take_over(wiring_.all_leds());
    content_.brightness_fade.reset();
}

void Display::restore(Content content, Now now) {
    Display restored{wiring_};
    restored.set_scroll_ms(content.scroll_ms, now);
    if (content.message.kind != Kind::none && !wiring_.digits().empty()) {
        check_text(content.message.text);
        restored.set_message(content.message, now);
    } else {
        content.message = {};
    }
    restored.content_ = std::move(content);
    restored.drop_unused();
    *this = std::move(restored);
}

/// Darkens these LEDs and stops whatever was driving them. Everything else runs on.
void Display::take_over(const Leds& leds, Source source) {
    for (const unsigned led : leds) {
        content_.sources[led] = source;
        content_.levels[led] = 0;
    }
    if (!content_.fades.empty())
        for (const unsigned led : leds)
            content_.fades.erase(led);
    drop_unused();
}

void Display::drop_unused() {
    const std::vector<Source>& sources = content_.sources;
    if (content_.playback && std::find(sources.begin(), sources.end(), Source::playback) == sources.end())
        content_.playback.reset();
    const Leds& digits = wiring_.digit_leds();
    if (std::none_of(digits.begin(), digits.end(), [&](unsigned led) { return sources[led] == Source::message; })) {
        content_.message = {};
        text_.clear();
        layout_ = {};
    }
}

LitText Display::light_text(const Layout& layout, Time since, Now now) const {
    return light(layout, wiring_, since, now.steady, milliseconds{content_.scroll_ms});
}

Sample<Levels> Display::render_content(Now now, bool covered) {
    Sample<Levels> result{content_.levels};
    const auto changes_at = [&](Time time) { result.next_change = std::min(result.next_change, time); };

    if (content_.message.kind == Kind::clock) {
        update_clock(now);
        changes_at(now.steady + (clock_valid_until_ - now.wall));
    }
    if (content_.message.kind != Kind::none && !covered) {
        const LitText text = light_text(layout_, text_since_, now);
        for (const unsigned led : wiring_.text_leds())
            if (content_.sources[led] == Source::message)
                result.value[led] = text.levels[led];
        changes_at(text.next_change);
    }
    if (content_.playback) {
        const Sample<Levels> frame = content_.playback->at(now.steady);
        for (unsigned led = 0; led < frame.value.size(); ++led)
            if (content_.sources[led] == Source::playback)
                result.value[led] = frame.value[led];
        changes_at(frame.next_change);
    }
    for (const auto& [led, fade] : content_.fades) {
        const Sample<std::uint8_t> level = fade.at(now.steady);
        result.value[led] = level.value;
        changes_at(level.next_change);
    }
    return result;
}

Sample<Frame> Display::render(Now now) {
    const auto top = notifications_.top(now.steady);
    const Sample<Levels> levels = render_content(now, top.has_value());
    const Sample<std::uint8_t> brightness = render_brightness(now);
    Sample<Frame> result{{levels.value, brightness.value}, std::min(levels.next_change, brightness.next_change)};
    if (!top)
        return result;

    if (const auto* layout = std::get_if<Layout>(&top->notification.picture)) {
        const LitText text = light_text(*layout, top->since, now);
        for (const unsigned led : wiring_.text_leds())
            result.value.levels[led] = text.levels[led];
        result.next_change = std::min(result.next_change, text.next_change);
    } else {
        result.value = {std::get<Levels>(top->notification.picture), full_level};
    }
    result.next_change = std::min(result.next_change, top->notification.expires);
    return result;
}

void Display::check_text(std::string_view text) const {
    if (text.size() > max_text_bytes)
        throw LimitExceeded(fmt::format("the text has {} bytes; the limit is {}", text.size(), max_text_bytes));
    if (valid_text_length(text) != text.size())
        throw InvalidArgument(fmt::format("the text {} is not UTF-8, or holds a NUL or a non-character", quote(text)));
    if (!text.empty())
        check_has_digits();
}

void Display::check_has_digits() const {
    if (wiring_.digits().empty())
        throw InvalidArgument("the display has no digits (digits = []); only its LEDs can be set");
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

Levels Display::checked_levels(Bytes levels) const {
    const Geometry& geometry = wiring_.geometry();
    if (levels.size() != geometry.leds())
        throw InvalidArgument(fmt::format("{} levels were given; a frame has {} ({} grids of {} segments)",
                                          levels.size(), geometry.leds(), geometry.grids, geometry.segments));
    return {levels.begin(), levels.end()};
}

} // namespace segmentd::display
