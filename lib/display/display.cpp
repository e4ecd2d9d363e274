#include "display/display.hpp"

#include "display/led_arguments.hpp"

#include <algorithm>

namespace segmentd::display {

Display::Display(Wiring wiring, const Preferences& preferences)
    : wiring_(std::make_shared<const Wiring>(std::move(wiring))),
      messages_(RenderContext{wiring_, preferences.defaults}), leds_(wiring_->geometry().leds()),
      brightness_(preferences.nights) {}

void Display::show(Message&& message, Now now) {
    for (const LedView leds : messages_.show(std::move(message), now))
        if (!leds.empty())
            leds_.give_to_messages(leds);
}

void Display::set_segments(Bytes glyphs) {
    set_levels(wiring_->text_leds(), levels_of_segments(*wiring_, glyphs));
}

void Display::set_pixels(Bytes levels) {
    set_levels(check_pixels(*wiring_, levels), levels);
}

void Display::set_led(unsigned grid, unsigned segment, std::uint8_t level) {
    const unsigned led = led_at_pins(wiring_->geometry(), grid, segment);
    set_levels({&led, 1}, {&level, 1});
}

void Display::set_leds(Bytes levels) {
    check_frame(wiring_->geometry(), levels);
    set_levels(wiring_->all_leds(), levels);
}

void Display::set_named_led(std::string_view name, Bytes levels) {
    const LedGroup group = LedGroup::named(*wiring_, name);
    group.check(levels);
    set_levels(group.leds(), levels);
}

void Display::fill_named_led(std::string_view name, double fraction, bool smooth, Bytes levels) {
    const LedGroup group = LedGroup::named(*wiring_, name);
    set_levels(group.leds(), group.fill(levels, fraction, smooth && wiring_->can_dim()));
}

void Display::animate_led(unsigned grid, unsigned segment, const LevelSteps& steps, std::uint32_t repeat, Now now) {
    const unsigned led = led_at_pins(wiring_->geometry(), grid, segment);
    const auto animation = std::make_shared<const Animation>(steps, repeat, now.steady);
    fade(start_fades({&led, 1}, false, animation, levels_beneath_notifications(now)));
}

void Display::animate_named_led(std::string_view name, const GroupSteps& steps, std::uint32_t repeat, Now now) {
    const LedGroup group = LedGroup::named(*wiring_, name);
    group.check(steps);
    const auto animation = std::make_shared<const Animation>(steps, repeat, now.steady);
    fade(start_fades(group.leds(), group.is_rgb(), animation, levels_beneath_notifications(now)));
}

void Display::pulse_leds(const Leds& leds, const GroupSteps& steps, std::uint32_t repeat, Now now) {
    const LedGroup group = LedGroup::listed(*wiring_, leds);
    group.check(steps);
    const auto animation = std::make_shared<const Animation>(steps, repeat, now.steady);
    leds_.pulse(start_fades(leds, group.is_rgb(), animation, levels_beneath_notifications(now)));
}

void Display::play_frames(const GroupSteps& frames, std::uint32_t repeat, Now now) {
    for (const auto& frame : frames)
        check_frame(wiring_->geometry(), frame.value);
    leds_.play(std::make_shared<Animation>(frames, repeat, now.steady));
    end_overwritten_pages();
}

void Display::clear() {
    constexpr std::uint8_t dark = 0;
    messages_.end_pages(Reason::dismissed);
    leds_.set(wiring_->all_leds(), {&dark, 1});
    brightness_.stop_animations();
}

void Display::set_levels(LedView leds, Bytes levels) {
    leds_.set(leds, levels);
    end_overwritten_pages();
}

void Display::fade(Fades fades) {
    leds_.fade(std::move(fades));
    end_overwritten_pages();
}

void Display::end_overwritten_pages() {
    // A colon alone does not keep a page.
    const auto shows_text = [&](unsigned led) {
        return leds_.follows_message(led) && std::ranges::binary_search(wiring_->text_leds(), led);
    };
    messages_.end_pages_on(Reason::replaced,
                           [&](const Surface& surface) { return std::ranges::none_of(surface.leds(), shows_text); });
}

void Display::forget_time() {
    brightness_.forget_time();
    messages_.forget_time();
}

Levels Display::levels_beneath_notifications(Now now) {
    Levels levels(wiring_->geometry().leds());
    messages_.draw_all_pages(levels, now);
    leds_.draw(levels, now.steady);
    return levels;
}

Sample<Frame> Display::render(Now now) {
    const Sample<std::uint8_t> brightness = brightness_.render(now);
    Sample<Frame> frame{{Levels(wiring_->geometry().leds()), brightness.value}, brightness.next_change};
    frame.changes_at(messages_.advance(now));
    frame.changes_at(messages_.draw_uncovered_pages(frame.value.levels, now));
    frame.changes_at(leds_.draw(frame.value.levels, now.steady));
    frame.changes_at(messages_.draw_notifications(frame.value, now));
    return frame;
}

Frame Display::resting_frame(Now now) const {
    Display rest = *this;
    rest.messages_.come_to_rest(now);
    rest.leds_.stop_pulses();
    rest.brightness_.stop_animations();
    return rest.render(now).value;
}

Frame Display::still_frame(const std::string& text, Now now) const {
    Display plain = *this;
    plain.messages_.end_notifications(Reason::dropped);
    plain.clear();
    plain.show({.text = text}, now);
    return plain.render(now).value;
}

void Display::restore(Content content, const std::vector<bool>& were_under_messages, Now now) {
    brightness_.restore(std::move(content.brightness));
    leds_.restore(std::move(content.leds));
    messages_.restore(std::move(content.messages));

    const std::vector<bool> under = messages_.under_pages();
    Leds gained;
    for (unsigned led = 0; led < under.size(); ++led)
        if (under[led] && !were_under_messages[led])
            gained.push_back(led);
    leds_.give_to_messages(gained);
    end_overwritten_pages();
    forget_time();
    messages_.advance(now);
}

} // namespace segmentd::display
