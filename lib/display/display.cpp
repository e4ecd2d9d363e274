#include "display/display.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

namespace segmentd::display {

using std::chrono::milliseconds;

void Display::show(Message message, Now now) {
    if (surface_.width() == 0 && message.kind == Message::Kind::text && message.text.empty())
        return;
    check_message(message, surface_, now.wall);
    Showing showing{std::move(message), now.steady};
    if (content_.message)
        showing.succeed(*content_.message, now.steady);
    showing.viewing().start(now.steady);
    showing.update(stage(), now);

    announce_endings(now.steady);
    end_message(Reason::replaced);
    take_over(surface_.leds(), Source::message);
    content_.message = std::move(showing);
    content_.announced_until = now.steady - 1ns;
}

void Display::notify(std::uint32_t id, Message message, Now now) {
    check_message(message, surface_, now.wall);
    content_.notifications.add({id, Showing{std::move(message), now.steady}}, stage(), now);
}

void Display::test_leds(std::uint32_t id, Bytes levels, std::uint32_t ms, Now now) {
    const Time expires = ms == 0 ? never : now.steady + milliseconds{ms};
    content_.notifications.add({id, LampTest{checked_levels(levels), expires}}, stage(), now);
}

void Display::dismiss(std::uint32_t id) {
    content_.notifications.end_if(Reason::dismissed, [&](const Notification& other) { return other.id == id; });
}

void Display::set_scroll_ms(unsigned ms, Now now) {
    if (ms < min_scroll_ms || ms > max_scroll_ms)
        throw InvalidArgument(
            fmt::format("a scroll step of {} ms was given; allowed are {} to {}", ms, min_scroll_ms, max_scroll_ms));
    // The text goes on from where it is.
    advance(now);
    content_.scroll_ms = ms;
    advance(now);
}

void Display::clear() {
    end_message(Reason::dismissed);
    take_over(wiring_.all_leds());
    set_brightness(content_.brightness);
}

void Display::drop(bool everything) {
    content_.notifications.end_if(Reason::dropped,
                                  [&](const Notification& other) { return everything || !other.lasts(); });
    if (everything)
        end_message(Reason::dropped);
}

void Display::forget_time() {
    night_reading_ = {};
    if (content_.message)
        content_.message->forget_layout();
    for (Notification& notification : content_.notifications.stack())
        if (Showing* showing = notification.showing())
            showing->forget_layout();
}

void Display::restore(Content content, Now now) {
    content_ = std::move(content);
    drop(surface_.width() == 0);
    drop_unused();
    forget_time();
    advance(now);
}

/// Ends what is over. Returns when the next thing will be.
Time Display::advance(Now now) {
    if (content_.message)
        content_.message->update(stage(), now);
    return std::min(announce_endings(now.steady), content_.notifications.advance(stage(), now));
}

Ending Display::next_ending() const {
    if (!content_.message)
        return {};
    const Time expiry = content_.message->expiry();
    const Time zero = content_.message->countdown_end();
    if (zero > content_.announced_until && zero <= expiry)
        return {zero, Reason::elapsed};
    return {expiry > content_.announced_until ? expiry : never, Reason::expired};
}

/// Returns when the next is due.
Time Display::announce_endings(Time now) {
    Ending ending = next_ending();
    for (; ending.time <= now; ending = next_ending()) {
        finished_.push_back({0, ending.reason});
        content_.announced_until = ending.time;
    }
    return ending.time;
}

// Only a message with an end to come can have anyone waiting for it.
void Display::end_message(Reason reason) {
    if (next_ending().time != never)
        finished_.push_back({0, reason});
    content_.message.reset();
}

std::vector<Finished> Display::take_finished() {
    for (const Finished& finished : content_.notifications.take_finished())
        finished_.push_back(finished);
    return std::exchange(finished_, {});
}

Sample<Levels> Display::render_beneath(Now now, bool covered) {
    Sample<Levels> result{content_.levels};
    if (content_.message && covered) {
        result.changes_at(content_.message->update(stage(), now));
    } else if (content_.message) {
        const Sample<Levels> text = content_.message->render(stage(), now);
        const std::span<std::uint8_t> levels = result.value;
        const std::span<const Source> sources = content_.sources;
        const std::span<const std::uint8_t> lit = text.value;
        for (const unsigned led : surface_.leds())
            if (sources[led] == Source::message)
                levels[led] = lit[led];
        result.changes_at(text.next_change);
    }
    apply_animations(result, now.steady);
    return result;
}

Sample<std::uint8_t> Display::brightness_cap(Now now) {
    if (!night_)
        return {full_level};
    if (!night_reading_.valid.holds(now))
        night_reading_ = read_night(*night_, now.wall);
    return {night_reading_.is_night ? night_->brightness : full_level, night_reading_.valid.end(now)};
}

Sample<Frame> Display::render(Now now) {
    const Time ends = advance(now);
    const std::span<Notification> stack = content_.notifications.stack();
    Sample<Levels> levels = render_beneath(now, !stack.empty());
    const Sample<std::uint8_t> brightness = render_brightness(now.steady);
    const Sample<std::uint8_t> cap = brightness_cap(now);
    Sample<Frame> result{{std::move(levels.value), std::min(brightness.value, cap.value)},
                         std::min({ends, levels.next_change, brightness.next_change, cap.next_change})};
    if (stack.empty())
        return result;

    if (Showing* showing = stack.back().showing()) {
        const Sample<Levels> text = showing->render(stage(), now);
        for (const unsigned led : surface_.leds())
            result.value.levels[led] = text.value[led];
        result.changes_at(text.next_change);
    } else {
        result.value = {std::get<LampTest>(stack.back().picture).levels, full_level};
    }
    return result;
}

Frame Display::resting_frame(Now now) const {
    Display rest = *this;
    rest.content_.notifications = {};
    rest.content_.pulses.clear();
    rest.set_brightness(content_.brightness);
    if (rest.content_.message)
        rest.content_.message->come_to_rest(now.steady);
    return rest.render(now).value;
}

Frame Display::still_frame(const std::string& text, Now now) const {
    Display plain{wiring_, night_};
    plain.set_brightness(content_.brightness);
    plain.show({.text = text}, now);
    return plain.render(now).value;
}

} // namespace segmentd::display
