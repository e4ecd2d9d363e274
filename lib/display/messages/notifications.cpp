#include "display/messages/notifications.hpp"

#include "display/limits.hpp"

#include <algorithm>

#include <fmt/core.h>

namespace segmentd::display {
namespace {

unsigned priority_of(const Notification& notification) {
    constexpr unsigned above_all_messages = 256;
    return notification.showing() != nullptr ? notification.showing()->message().priority : above_all_messages;
}

std::string_view tag_of(const Notification& notification) {
    return notification.showing() != nullptr ? std::string_view{notification.showing()->message().tag} : "";
}

PlannedEnd ending_of(const Notification& notification) {
    const RunningMessage* showing = notification.showing();
    if (showing == nullptr)
        return {std::get<LampTest>(notification.picture).expires, Reason::expired};

    const Message& message = showing->message();
    const bool once_in_full = !message.expire_ms && message.passes == 0;
    if (once_in_full && message.kind == Message::Kind::countdown)
        return {showing->countdown_end(), Reason::elapsed};

    PlannedEnd seen;
    if (const unsigned passes = once_in_full ? 1 : message.passes; passes != 0 && showing->viewing().time().running())
        seen = {showing->viewing().end_of_passes(passes),
                once_in_full && !showing->scrolls() ? Reason::expired : Reason::elapsed};
    return seen.time < showing->expiry() ? seen : PlannedEnd{showing->expiry(), Reason::expired};
}

} // namespace

const std::string& Notification::field() const {
    static const std::string whole;
    return showing() != nullptr ? showing()->message().field : whole;
}

void Notifications::check_room() const {
    if (stack_.size() >= max_notifications)
        throw LimitExceeded(fmt::format("the display already has {} notifications, which is the limit; dismiss one",
                                        max_notifications));
}

void Notifications::add(Notification notification, const RenderContext& context, Now now, FinishedList& ended) {
    const auto has_its_tag = [&](const Notification& other) {
        return !tag_of(other).empty() && tag_of(other) == tag_of(notification);
    };
    if (const auto earlier = std::find_if(stack_.begin(), stack_.end(), has_its_tag);
        earlier != stack_.end() && earlier->field() == notification.field()) {
        RunningMessage& showing = *notification.showing();
        showing.succeed(*earlier->showing(), false, now.steady);
        showing.update(context, now);
        showing.viewing().forget_passes(now.steady);
    }
    end_if(Reason::replaced, has_its_tag, ended);
    check_room();
    const auto higher = std::find_if(stack_.begin(), stack_.end(), [&](const Notification& other) {
        return priority_of(other) > priority_of(notification);
    });
    stack_.insert(higher, std::move(notification));
}

void Notifications::restore(Notification notification) {
    check_room();
    stack_.push_back(std::move(notification));
}

void Notifications::end_if(Reason reason, const std::function<bool(const Notification&)>& chosen, FinishedList& ended) {
    for (const Notification& notification : stack_)
        if (chosen(notification))
            ended.push_back({notification.id, reason});
    std::erase_if(stack_, chosen);
}

void Notifications::end_those_over(Time now, FinishedList& ended) {
    for (const Reason reason : {Reason::elapsed, Reason::expired})
        end_if(
            reason,
            [&](const Notification& notification) {
                const PlannedEnd ending = ending_of(notification);
                return ending.time <= now && ending.reason == reason;
            },
            ended);
}

// A pass that is cut short does not count, and is made again.
void Notifications::update_views(const RenderContext& context, Now now) {
    for (std::size_t index = 0; index < stack_.size(); ++index) {
        RunningMessage* showing = stack_[index].showing();
        if (showing == nullptr)
            continue;
        ViewProgress& viewing = showing->viewing();
        if (!hide(stack_[index].field(), index + 1)) {
            showing->update(context, now);
            viewing.start(now.steady);
        } else if (viewing.time().running()) {
            viewing.stop(now.steady);
            viewing.restart_pass(now.steady);
        }
    }
}

Time Notifications::advance(const RenderContext& context, Now now, FinishedList& ended) {
    // A scroll's length, which decides its end, is known only once it is laid out: as it was before it expired.
    for (Notification& notification : stack_)
        if (RunningMessage* showing = notification.showing(); showing != nullptr && showing->viewing().time().running())
            showing->update(context, {std::min(now.steady, showing->expiry() - 1ns), now.wall});

    Time next = now.steady;
    while (next <= now.steady) {
        end_those_over(now.steady, ended);
        update_views(context, now);
        next = never;
        for (const Notification& notification : stack_)
            next = std::min(next, ending_of(notification).time);
    }
    return next;
}

bool Notifications::hide(const std::string& field, std::size_t from) const {
    return std::ranges::any_of(stack().subspan(from),
                               [&](const Notification& upper) { return hides(upper.field(), field); });
}

} // namespace segmentd::display
