#include "display/display.hpp"

#include <algorithm>

namespace segmentd::display {

void Display::clear() {
    end_pages(Reason::dismissed);
    take_over(wiring_.all_leds());
    set_brightness(content_.brightness);
}

void Display::drop(bool everything) {
    if (everything)
        end_pages(Reason::dropped);
    content_.notifications.end_if(
        Reason::dropped, [&](const Notification& other) { return everything || !other.lasts(); }, finished_);
}

std::vector<std::pair<RunningMessage*, Layer>> Display::all_showings() {
    std::vector<std::pair<RunningMessage*, Layer>> showings;
    for (auto& [field, pages] : content_.beneath)
        for (Page& page : pages.all())
            showings.emplace_back(&page.showing, Layer::beneath);
    for (Notification& notification : content_.notifications.stack())
        if (RunningMessage* showing = notification.showing())
            showings.emplace_back(showing, Layer::notification);
    return showings;
}

void Display::forget_time() {
    night_reading_ = {};
    for (const auto& [showing, layer] : all_showings())
        showing->forget_layout();
}

bool Display::awaits_time_sync() {
    return !time_synced_ && std::ranges::any_of(all_showings(), [](const auto& entry) {
        return entry.first->message().until_synced.has_value();
    });
}

void Display::set_time_synced() {
    time_synced_ = true;
    forget_time();
}

std::vector<bool> Display::under_messages() const {
    std::vector<bool> under(wiring_.geometry().leds());
    for (const auto& [field, pages] : content_.beneath)
        for (const Page& page : pages.all())
            for (const unsigned led : page.showing.leds(context()))
                under[led] = true;
    return under;
}

void Display::restore(Content content, const std::vector<bool>& were_under_messages, Now now) {
    content_ = std::move(content);
    const auto has_no_place = [&](const std::string& field) {
        return !surfaces_.contains(field) || context().surface(field).most_figures() == 0;
    };
    end_pages(Reason::dropped, [&](const RunningMessage& page) { return has_no_place(page.message().field); });
    content_.notifications.end_if(
        Reason::dropped, [&](const Notification& other) { return !other.lasts() || has_no_place(other.field()); },
        finished_);
    const std::vector<bool> under = under_messages();
    Leds gained = wiring_.all_leds();
    std::erase_if(gained, [&](unsigned led) { return !under[led] || were_under_messages[led]; });
    take_over(gained, Source::message);
    forget_time();
    advance(now);
}

Sample<Levels> Display::render_beneath(Now now, bool under_notifications) {
    Sample<Levels> result{content_.levels};
    for (auto& [field, pages] : content_.beneath) {
        RunningMessage& showing = pages.current();
        if (under_notifications && content_.notifications.hide(field)) {
            result.changes_at(showing.update(context(), now));
            continue;
        }
        const Sample<Levels> text = showing.render(context(), now);
        for (const unsigned led : showing.leds(context()))
            if (content_.sources[led] == Source::message)
                result.value[led] |= text.value[led];
        result.changes_at(text.next_change);
    }
    apply_animations(result, now.steady);
    return result;
}

void Display::render_notifications(Sample<Frame>& frame, Now now) {
    const std::span<Notification> stack = content_.notifications.stack();
    for (std::size_t index = 0; index < stack.size(); ++index) {
        if (content_.notifications.hide(stack[index].field(), index + 1))
            continue;
        if (RunningMessage* showing = stack[index].showing()) {
            const Sample<Levels> text = showing->render(context(), now);
            for (const unsigned led : showing->leds(context()))
                frame.value.levels[led] = text.value[led];
            frame.changes_at(text.next_change);
        } else {
            frame.value = {std::get<LampTest>(stack[index].picture).levels, full_level};
        }
    }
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
    Sample<Levels> levels = render_beneath(now, true);
    const Sample<std::uint8_t> brightness = render_brightness(now.steady);
    const Sample<std::uint8_t> cap = brightness_cap(now);
    Sample<Frame> result{{std::move(levels.value), std::min(brightness.value, cap.value)},
                         std::min({ends, levels.next_change, brightness.next_change, cap.next_change})};
    render_notifications(result, now);
    return result;
}

Frame Display::resting_frame(Now now) const {
    Display rest = *this;
    rest.content_.notifications = {};
    rest.content_.pulses.clear();
    rest.set_brightness(content_.brightness);
    rest.advance(now);
    for (auto& [field, pages] : rest.content_.beneath)
        pages.current().come_to_rest(now.steady);
    return rest.render(now).value;
}

Frame Display::still_frame(const std::string& text, Now now) const {
    Display plain{wiring_, night_};
    plain.set_brightness(content_.brightness);
    plain.show({.text = text}, now);
    return plain.render(now).value;
}

} // namespace segmentd::display
