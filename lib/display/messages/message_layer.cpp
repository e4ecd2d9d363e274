#include "display/messages/message_layer.hpp"

#include "base/strings.hpp"
#include "display/led_arguments.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

namespace segmentd::display {
namespace {

/// Calls `visit(running_message, layer)` for every page and every notification, whether or not it is on view.
template <typename State, typename Visit>
void for_each_message(State& state, Visit visit) {
    for (auto& [field, pages] : state.pages)
        for (auto& page : pages.all())
            visit(page.running(), Layer::beneath);
    for (auto& notification : state.notifications.stack())
        if (auto* running = notification.running())
            visit(*running, Layer::notification);
}

} // namespace

MessageLeds MessageLayer::show(Message&& message, Now now) {
    const bool is_blank = message.is_blank();
    if (is_blank && context_.surface(message.field).most_figures() == 0) {
        remove_page(message); // a place that is too low for text may still hold a picture
        return {};
    }
    check_message(message, context_, now.wall);
    catch_up(now);
    if (is_blank && !message.page.empty()) {
        remove_page(message);
        update_views(now);
        return {};
    }
    if (!is_blank)
        check_room(message, now.steady);

    // A field that has pages has already replaced all that it overlaps.
    auto field = state_.pages.find(message.field);
    if (field == state_.pages.end()) {
        end_pages_if(Reason::replaced, [&](const Message& other) { return overlap(other.field, message.field); });
        field = state_.pages.try_emplace(message.field).first;
    }
    Pages& pages = field->second;
    MessageLeds leds = context_.leds_of(message);
    if (!pages.replaces_current(message, now)) {
        // What callers have laid over the page on view stays, as it does when the turn passes.
        const bool shares_pm_led = message.pm_led == pages.current().message().pm_led;
        leds = {LedView{}, shares_pm_led ? LedView{} : context_.pm_leds(message)};
    }
    pages.put(std::move(message), context_, now, finished_);
    update_views(now);
    return leds;
}

void MessageLayer::check_room(const Message& message, Time now) const {
    std::size_t others = 0;
    for (const auto& [field, pages] : state_.pages) {
        if (field != message.field && overlap(field, message.field))
            continue; // the message replaces these
        for (const Page& page : pages.all())
            if (!page.message().has_place_of(message) && !page.running().is_spent(now))
                ++others;
    }
    if (others >= max_pages)
        throw LimitExceeded(fmt::format(
            "the display already has {} pages, which is the limit; remove one by sending it empty text", max_pages));
}

void MessageLayer::remove_page(const Message& message) {
    end_pages_if(Reason::replaced, [&](const Message& other) { return other.has_place_of(message); });
}

void MessageLayer::end_pages(Reason reason) {
    end_pages_if(reason, [](const Message& /*any*/) { return true; });
}

void MessageLayer::end_pages_on(Reason reason, const std::function<bool(const Surface&)>& chosen) {
    end_pages_if(reason, [&](const Message& message) { return chosen(context_.surface(message.field)); });
}

void MessageLayer::end_pages_if(Reason reason, const std::function<bool(const Message&)>& chosen) {
    const auto is_chosen = [&](const RunningMessage& running) { return chosen(running.message()); };
    for (auto& [field, pages] : state_.pages)
        pages.end_if(reason, is_chosen, finished_);
    std::erase_if(state_.pages, [](const auto& field) { return field.second.all().empty(); });
    advance_due_ = Time::min();
}

void MessageLayer::notify(std::uint32_t id, Message&& message, Now now) {
    check_message(message, context_, now.wall);
    catch_up(now);
    state_.notifications.add(id, std::move(message), context_, now, finished_);
    update_views(now);
}

void MessageLayer::test_leds(std::uint32_t id, Bytes levels, std::uint32_t ms, Now now) {
    check_frame(context_.wiring().geometry(), levels);
    const Time expires = ms == 0 ? never : now.steady + std::chrono::milliseconds{ms};
    catch_up(now);
    state_.notifications.insert({id, LampTest{{levels.begin(), levels.end()}, expires}});
    update_views(now);
}

void MessageLayer::dismiss(std::uint32_t id) {
    const auto has_id = [&](const Notification& notification) { return notification.id == id; };
    state_.notifications.end_if(Reason::dismissed, has_id, finished_);
    advance_due_ = Time::min();
}

void MessageLayer::set_paused(const Selection& timers, bool paused, Now now) {
    context_.surface(timers.field.value_or("")); // refuses a field that does not exist
    catch_up(now);
    for_each_message(state_, [&](RunningMessage& running, Layer layer) {
        if (timers.matches(running.message(), layer))
            running.set_paused(paused, now.steady);
    });
    advance_due_ = Time::min();
}

void MessageLayer::set_scroll_ms(unsigned ms, Now now) {
    if (ms < min_scroll_ms || ms > max_scroll_ms)
        throw InvalidArgument(
            fmt::format("a scroll step of {} ms was given; allowed are {} to {}", ms, min_scroll_ms, max_scroll_ms));
    // The text goes on from where the old pace has brought it.
    catch_up(now);
    state_.scroll_ms = ms;
    context_.scroll_step = std::chrono::milliseconds{ms};
    advance(now);
}

void MessageLayer::drop_tied() {
    const auto is_tied = [](const Notification& notification) { return !notification.lasts(); };
    state_.notifications.end_if(Reason::dropped, is_tied, finished_);
    advance_due_ = Time::min();
}

void MessageLayer::end_notifications(Reason reason) {
    const auto any = [](const Notification& /*any*/) { return true; };
    state_.notifications.end_if(reason, any, finished_);
    advance_due_ = Time::min();
}

void MessageLayer::come_to_rest(Now now) {
    state_.notifications = {};
    advance(now);
    for (auto& [field, pages] : state_.pages)
        pages.current().come_to_rest(now.steady);
    advance_due_ = Time::min();
}

FinishedList MessageLayer::take_finished() {
    return std::exchange(finished_, {});
}

void MessageLayer::forget_time() {
    for (auto& [field, pages] : state_.pages)
        for (Page& page : pages.all())
            page.forget_time();
    for (Notification& notification : state_.notifications.stack())
        if (RunningMessage* running = notification.running())
            running->forget_layout();
    advance_due_ = Time::min();
}

bool MessageLayer::awaits_time_sync() const {
    if (context_.time_synced)
        return false;
    bool awaited = false;
    for_each_message(state_, [&](const RunningMessage& running, Layer) {
        if (running.message().until_synced)
            awaited = true;
    });
    return awaited;
}

void MessageLayer::set_time_synced() {
    context_.time_synced = true;
    forget_time();
}

Time MessageLayer::advance(Now now) {
    Time next = state_.notifications.advance(context_, now, finished_);
    for (auto& [field, pages] : state_.pages)
        next = std::min(next, pages.advance(context_, now, state_.notifications.hide(field), finished_));
    advance_due_ = next;
    return next;
}

/// Before a change, so that what ended earlier is reported with its own reason.
void MessageLayer::catch_up(Now now) {
    if (now.steady >= advance_due_)
        advance(now);
}

// A new message must not end within the call that shows it: its caller listens only from the reply on.
void MessageLayer::update_views(Now now) {
    state_.notifications.update_views(context_, now);
    for (auto& [field, pages] : state_.pages)
        pages.update_view(context_, now, state_.notifications.hide(field));
    advance_due_ = Time::min();
}

Time MessageLayer::draw_uncovered_pages(Levels& levels, Now now) {
    Time next = never;
    for (auto& [field, pages] : state_.pages)
        if (pages.shows_current() && !state_.notifications.hide(field))
            next = std::min(next, pages.current().draw(levels, context_, now));
    return next;
}

void MessageLayer::draw_all_pages(Levels& levels, Now now) {
    for (auto& [field, pages] : state_.pages)
        if (pages.shows_current())
            pages.current().draw(levels, context_, now);
}

Time MessageLayer::draw_notifications(Frame& frame, Now now) {
    return state_.notifications.draw(frame, context_, now);
}

/// Fields are read row by row from the top, and then from the left.
std::pair<unsigned, unsigned> MessageLayer::place_of(const std::string& field) const {
    const Wiring& wiring = context_.wiring();
    const Field& place = field.empty() ? wiring.whole() : wiring.fields().at(field);
    return {place.top, place.first};
}

std::vector<const Pages*> MessageLayer::fields_in_order() const {
    std::vector<const Pages*> fields;
    fields.reserve(state_.pages.size());
    for (const auto& [field, pages] : state_.pages)
        fields.push_back(&pages);
    std::ranges::sort(fields, {}, [&](const Pages* pages) { return place_of(pages->current().message().field); });
    return fields;
}

std::vector<Message> MessageLayer::pages() const {
    std::vector<Message> messages;
    for (const Pages* pages : fields_in_order())
        for (const Page& page : pages->all())
            if (!page.message().is_blank())
                messages.push_back(page.message());
    return messages;
}

std::string MessageLayer::joined_text(std::vector<const RunningMessage*> messages) const {
    const auto place = [&](const RunningMessage* running) { return place_of(running->message().field); };
    std::ranges::stable_sort(messages, {}, place);
    std::vector<std::string> texts;
    for (const RunningMessage* running : messages)
        if (!running->text().empty())
            texts.push_back(running->text());
    return join(texts, " ");
}

std::string MessageLayer::text() const {
    std::vector<const RunningMessage*> messages;
    for (const auto& [field, pages] : state_.pages)
        if (pages.shows_current())
            messages.push_back(&pages.current());
    return joined_text(std::move(messages));
}

std::string MessageLayer::showing_text() const {
    const Notifications& notifications = state_.notifications;
    std::vector<const RunningMessage*> messages;
    for (const auto& [field, pages] : state_.pages)
        if (pages.shows_current() && !notifications.hide(field))
            messages.push_back(&pages.current());
    for (std::size_t index = 0; index < notifications.stack().size(); ++index) {
        const RunningMessage* running = notifications.stack()[index].running();
        if (running != nullptr && notifications.is_on_view(index))
            messages.push_back(running);
    }
    return joined_text(std::move(messages));
}

std::vector<bool> MessageLayer::under_pages() const {
    std::vector<bool> under(context_.wiring().geometry().leds());
    for (const auto& [field, pages] : state_.pages)
        for (const Page& page : pages.all())
            for (const LedView leds : context_.leds_of(page.message()))
                for (const unsigned led : leds)
                    under[led] = true;
    return under;
}

void MessageLayer::restore(State state) {
    state_ = std::move(state);
    context_.scroll_step = std::chrono::milliseconds{state_.scroll_ms};
    end_pages_if(Reason::dropped, [&](const Message& page) { return !context_.has_place_for(page); });
    const auto is_lost = [&](const Notification& notification) {
        return !notification.lasts() || !context_.has_place_for(notification.running()->message());
    };
    state_.notifications.end_if(Reason::dropped, is_lost, finished_);
}

} // namespace segmentd::display
