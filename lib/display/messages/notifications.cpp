#include "display/messages/notifications.hpp"

#include "display/limits.hpp"

#include <algorithm>

#include <fmt/core.h>

namespace segmentd::display {
namespace {

unsigned priority_of(const Notification& notification) {
    constexpr unsigned above_all_messages = 256;
    return notification.running() != nullptr ? notification.running()->message().priority : above_all_messages;
}

bool has_tag(const Notification& notification, const std::string& tag) {
    return !tag.empty() && notification.running() != nullptr && notification.running()->message().tag == tag;
}

/// When it will have been seen as often as it asks for. Never, while it is out of view.
PlannedEnd end_by_passes(const RunningMessage& running) {
    const Message& message = running.message();
    const ViewProgress& progress = running.progress();
    if (!progress.time().running())
        return {};
    if (message.passes != 0)
        return {progress.end_of_passes(message.passes), Reason::elapsed};
    if (message.expire_ms)
        return {};
    return {progress.end_of_passes(1), running.scrolls() ? Reason::elapsed : Reason::expired};
}

PlannedEnd end_of(const Notification& notification, Now now) {
    const RunningMessage* running = notification.running();
    if (running == nullptr)
        return {std::get<LampTest>(notification.picture).expires, Reason::expired};

    const Message& message = running->message();
    const bool has_end_of_its_own = message.expire_ms || message.passes != 0;
    if (message.kind == Message::Kind::countdown && !has_end_of_its_own)
        return {running->countdown_end(), Reason::elapsed};
    if (message.kind == Message::Kind::countdown_to && !has_end_of_its_own)
        return {now.steady + running->timer_time(now).value_or(0ns), Reason::elapsed};
    const PlannedEnd seen = end_by_passes(*running);
    return seen.time < running->expiry() ? seen : PlannedEnd{running->expiry(), Reason::expired};
}

} // namespace

const std::string& Notification::field() const {
    static const std::string whole;
    return running() != nullptr ? running()->message().field : whole;
}

void Notifications::add(std::uint32_t id, Message&& message, const RenderContext& context, Now now,
                        FinishedList& ended) {
    const std::string tag = message.tag;
    const auto has_its_tag = [&](const Notification& other) { return has_tag(other, tag); };
    const Notification* earlier = find(tag);

    std::optional<RunningMessage> running;
    if (earlier != nullptr && earlier->field() == message.field) {
        running = *earlier->running();
        running->replace(std::move(message), false, now.steady);
        running->update(context, now);
        running->progress().forget_passes(now.steady);
    } else {
        running.emplace(std::move(message), now.steady);
    }
    end_if(Reason::replaced, has_its_tag, ended);
    insert({id, std::move(*running)});
}

const Notification* Notifications::find(const std::string& tag) const {
    const auto found = std::ranges::find_if(stack_, [&](const Notification& other) { return has_tag(other, tag); });
    return found != stack_.end() ? &*found : nullptr;
}

void Notifications::insert(Notification notification) {
    if (stack_.size() >= max_notifications)
        throw LimitExceeded(fmt::format("the display already has {} notifications, which is the limit; dismiss one",
                                        max_notifications));
    const auto is_higher = [&](const Notification& other) { return priority_of(other) > priority_of(notification); };
    const auto place = std::ranges::find_if(stack_, is_higher);
    stack_.insert(place, std::move(notification));
}

void Notifications::end_if(Reason reason, const std::function<bool(const Notification&)>& chosen, FinishedList& ended) {
    for (const Notification& notification : stack_)
        if (chosen(notification))
            ended.push_back({notification.id, reason});
    std::erase_if(stack_, chosen);
}

void Notifications::end_those_over(Now now, FinishedList& ended) {
    for (const Reason reason : {Reason::elapsed, Reason::expired}) {
        const auto is_over = [&](const Notification& notification) {
            const PlannedEnd end = end_of(notification, now);
            return end.time <= now.steady && end.reason == reason;
        };
        end_if(reason, is_over, ended);
    }
}

Time Notifications::update_views(const RenderContext& context, Now now) {
    Time text_changes = never;
    for (std::size_t index = 0; index < stack_.size(); ++index) {
        RunningMessage* running = stack_[index].running();
        if (running == nullptr)
            continue;
        ViewProgress& progress = running->progress();
        if (is_on_view(index)) {
            text_changes = std::min(text_changes, running->update(context, now));
            progress.start(now.steady);
        } else if (progress.time().running()) {
            // A pass that is cut short does not count, and is made again.
            progress.stop(now.steady);
            progress.restart_pass(now.steady);
        }
    }
    return text_changes;
}

Time Notifications::advance(const RenderContext& context, Now now, FinishedList& ended) {
    if (stack_.empty())
        return never;
    // A scroll's length, which decides its end, is known only once it is laid out: as it was before it expired.
    for (Notification& notification : stack_) {
        RunningMessage* running = notification.running();
        if (running != nullptr && running->progress().time().running())
            running->update(context, {std::min(now.steady, running->expiry() - 1ns), now.wall});
    }
    // One that comes on view as another ends may itself be over.
    for (;;) {
        end_those_over(now, ended);
        const Time text_changes = update_views(context, now);
        Time next_end = never;
        for (const Notification& notification : stack_)
            next_end = std::min(next_end, end_of(notification, now).time);
        if (next_end > now.steady)
            return std::min(next_end, text_changes);
    }
}

Time Notifications::draw(Frame& frame, const RenderContext& context, Now now) {
    Time next = never;
    for (std::size_t index = 0; index < stack_.size(); ++index) {
        if (!is_on_view(index))
            continue;
        RunningMessage* running = stack_[index].running();
        if (running == nullptr) {
            frame = {std::get<LampTest>(stack_[index].picture).levels, full_level};
            continue;
        }
        for (const LedView leds : context.leds_of(running->message()))
            for (const unsigned led : leds)
                frame.levels[led] = 0;
        next = std::min(next, running->draw(frame.levels, context, now));
        frame.brightness = running->message().brightness.value_or(frame.brightness);
    }
    return next;
}

/// Whether those from this place in the stack upwards leave nothing to be seen of the field.
bool Notifications::hidden_from(std::size_t lowest, const std::string& field) const {
    const auto hides_it = [&](const Notification& upper) { return hides(upper.field(), field); };
    return std::ranges::any_of(stack().subspan(lowest), hides_it);
}

} // namespace segmentd::display
