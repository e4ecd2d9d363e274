// The side of a display that deals in messages: the pages of its fields, and the notifications above them.

#include "base/strings.hpp"
#include "display/display.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

namespace segmentd::display {

void Display::show(Message message, Now now) {
    if (message.is_blank() && context().surface(message.field).most_figures() == 0)
        return;
    check_message(message, context(), now.wall);
    advance(now);
    if (message.is_blank() && !message.page.empty()) {
        remove_page(message);
    } else {
        check_room(message, now.steady);
        const std::string field = message.field;
        end_pages(Reason::replaced, [&](const RunningMessage& other) {
            return other.message().field != field && overlap(other.message().field, field);
        });
        RunningMessage showing{std::move(message), now.steady};
        take_over(showing.leds(context()), Source::message);
        content_.beneath[field].put(std::move(showing), context(), now, finished_);
    }
    update_views(now);
}

void Display::remove_page(const Message& message) {
    end_pages(Reason::replaced, [&](const RunningMessage& other) { return other.message().has_place_of(message); });
}

void Display::check_room(const Message& message, Time now) const {
    std::size_t others = 0;
    for (const auto& [field, pages] : content_.beneath)
        if (field == message.field || !overlap(field, message.field))
            for (const Page& page : pages.all())
                others += page.showing.is_spent(now) || page.showing.message().has_place_of(message) ? 0 : 1;
    if (others >= max_pages && !message.is_blank())
        throw LimitExceeded(fmt::format(
            "the display already has {} pages, which is the limit; remove one by sending it empty text", max_pages));
}

void Display::end_pages(Reason reason, const std::function<bool(const RunningMessage&)>& chosen) {
    for (auto& [field, pages] : content_.beneath)
        pages.end_if(reason, chosen, finished_);
    std::erase_if(content_.beneath, [](const auto& field) { return field.second.all().empty(); });
}

void Display::end_pages(Reason reason) {
    end_pages(reason, [](const RunningMessage& /*any*/) { return true; });
}

void Display::notify(std::uint32_t id, Message message, Now now) {
    check_message(message, context(), now.wall);
    cover_with({id, RunningMessage{std::move(message), now.steady}}, now);
}

void Display::test_leds(std::uint32_t id, Bytes levels, std::uint32_t ms, Now now) {
    check_frame(levels);
    const Time expires = ms == 0 ? never : now.steady + std::chrono::milliseconds{ms};
    cover_with({id, LampTest{{levels.begin(), levels.end()}, expires}}, now);
}

void Display::cover_with(Notification notification, Now now) {
    advance(now);
    content_.notifications.add(std::move(notification), context(), now, finished_);
    update_views(now);
}

void Display::dismiss(std::uint32_t id) {
    content_.notifications.end_if(
        Reason::dismissed, [&](const Notification& other) { return other.id == id; }, finished_);
}

void Display::set_paused(const Selection& timers, bool paused, Now now) {
    context().surface(timers.field.value_or(""));
    advance(now);
    for (const auto& [showing, layer] : all_showings())
        if (timers.matches(showing->message(), layer))
            showing->set_paused(paused, now.steady);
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

/// Ends what is over, and brings what is next on view. Returns when either is next due.
Time Display::advance(Now now) {
    Time next = content_.notifications.advance(context(), now, finished_);
    for (auto& [field, pages] : content_.beneath)
        next = std::min(next, pages.advance(context(), now, content_.notifications.hide(field), finished_));
    return next;
}

// A new message must not end within the call that shows it: its caller listens only from the reply on.
void Display::update_views(Now now) {
    content_.notifications.update_views(context(), now);
    for (auto& [field, pages] : content_.beneath)
        pages.update_view(context(), now, content_.notifications.hide(field));
}

FinishedList Display::take_finished() {
    return std::exchange(finished_, {});
}

std::vector<const Pages*> Display::fields_in_order() const {
    std::vector<const Pages*> fields;
    fields.reserve(content_.beneath.size());
    for (const auto& [field, pages] : content_.beneath)
        fields.push_back(&pages);
    if (fields.size() > 1)
        std::ranges::sort(fields, {}, [&](const Pages* pages) {
            return wiring_.fields().at(pages->current().message().field).first;
        });
    return fields;
}

std::vector<Message> Display::messages() const {
    std::vector<Message> messages;
    for (const Pages* pages : fields_in_order())
        for (const Page& page : pages->all())
            if (!page.showing.message().is_blank())
                messages.push_back(page.showing.message());
    return messages;
}

std::string Display::text() const {
    std::vector<std::string> texts;
    for (const Pages* pages : fields_in_order())
        if (!pages->current().text().empty())
            texts.push_back(pages->current().text());
    return join(texts, " ");
}

} // namespace segmentd::display
