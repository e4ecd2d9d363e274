#include "display/notifications.hpp"

#include "display/limits.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

namespace segmentd::display {
namespace {

constexpr Duration still_pass = 2s; // of text that fits

unsigned priority_of(const Notification& notification) {
    constexpr unsigned above_all_messages = 256;
    return notification.showing() != nullptr ? notification.showing()->message().priority : above_all_messages;
}

std::string_view tag_of(const Notification& notification) {
    return notification.showing() != nullptr ? std::string_view{notification.showing()->message().tag} : "";
}

} // namespace

void Notifications::check_room() const {
    if (stack_.size() >= max_notifications)
        throw LimitExceeded(fmt::format("the display already has {} notifications, which is the limit; dismiss one",
                                        max_notifications));
}

void Notifications::add(Notification notification, const Stage& stage, Now now) {
    advance(stage, now);
    const auto has_its_tag = [&](const Notification& other) {
        return !tag_of(other).empty() && tag_of(other) == tag_of(notification);
    };
    if (!stack_.empty() && has_its_tag(stack_.back()) &&
        notification.showing()->succeed(*stack_.back().showing(), stage, now)) {
        top_id_ = notification.id;
        notification.seen = now.steady;
    }
    end_if(Reason::replaced, has_its_tag);
    check_room();
    const auto higher = std::find_if(stack_.begin(), stack_.end(), [&](const Notification& other) {
        return priority_of(other) > priority_of(notification);
    });
    stack_.insert(higher, std::move(notification));
}

void Notifications::restore(Notification notification) {
    check_room();
    top_id_ = notification.seen ? notification.id : 0;
    stack_.push_back(std::move(notification));
}

void Notifications::end_if(Reason reason, const std::function<bool(const Notification&)>& chosen) {
    for (const Notification& notification : stack_)
        if (chosen(notification))
            finished_.push_back({notification.id, reason});
    std::erase_if(stack_, chosen);
}

Ending Notifications::ending_of(const Notification& notification, const Stage& stage) const {
    const Showing* showing = notification.showing();
    if (showing == nullptr)
        return {std::get<LampTest>(notification.picture).expires, Reason::expired};

    const Message& message = showing->message();
    const bool once_in_full = !message.expire_ms && message.passes == 0;
    if (once_in_full && message.kind == Message::Kind::countdown)
        return {showing->countdown_end(), Reason::elapsed};

    // A scroll that is covered starts again. Text that stands still has been read, and is not brought back stale.
    Ending shown;
    const unsigned passes = once_in_full ? 1 : message.passes;
    if (passes != 0 && notification.seen && !showing->scrolls())
        shown = {*notification.seen + still_pass * passes, once_in_full ? Reason::expired : Reason::elapsed};
    else if (passes != 0 && notification.seen && notification.id == top_id_)
        shown = {showing->scroll_end(stage, *notification.seen, passes), Reason::elapsed};
    return shown.time < showing->expiry() ? shown : Ending{showing->expiry(), Reason::expired};
}

void Notifications::raise_top(const Stage& stage, Now now) {
    if (stack_.empty())
        return;
    Notification& top = stack_.back();
    Showing* showing = top.showing();
    if (showing != nullptr)
        showing->update(stage, now);
    if (std::exchange(top_id_, top.id) == top.id || showing == nullptr)
        return;
    showing->restart_scroll(now.steady);
    if (!top.seen || showing->scrolls())
        top.seen = now.steady;
}

Time Notifications::advance(const Stage& stage, Now now) {
    if (stack_.empty())
        return never;
    // A scroll's length, which decides its end, is known only once it is laid out.
    for (Notification& notification : stack_)
        if (notification.seen && notification.showing() != nullptr && now.steady < notification.showing()->expiry())
            notification.showing()->update(stage, now);
    for (const Reason reason : {Reason::elapsed, Reason::expired})
        end_if(reason, [&](const Notification& notification) {
            const Ending ending = ending_of(notification, stage);
            return ending.time <= now.steady && ending.reason == reason;
        });
    raise_top(stage, now);

    Time next = never;
    for (const Notification& notification : stack_)
        next = std::min(next, ending_of(notification, stage).time);
    return next;
}

std::vector<Finished> Notifications::take_finished() {
    return std::exchange(finished_, {});
}

} // namespace segmentd::display
