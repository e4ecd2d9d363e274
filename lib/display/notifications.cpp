#include "display/notifications.hpp"

#include "display/limits.hpp"

#include <algorithm>

#include <fmt/core.h>

namespace segmentd::display {

void Notifications::add(Notification notification, Time now) {
    expire(now);
    if (stack_.size() >= max_notifications)
        throw LimitExceeded(fmt::format("the display already has {} notifications, which is the limit; dismiss one",
                                        max_notifications));
    const auto higher = std::find_if(stack_.begin(), stack_.end(),
                                     [&](const Notification& other) { return other.priority > notification.priority; });
    stack_.insert(higher, std::move(notification));
}

void Notifications::remove(std::uint32_t id) {
    std::erase_if(stack_, [&](const Notification& notification) { return notification.id == id; });
}

std::optional<Notifications::Top> Notifications::top(Time now) {
    expire(now);
    if (stack_.empty())
        return std::nullopt;
    if (stack_.back().id != top_id_) {
        top_id_ = stack_.back().id;
        top_since_ = now;
    }
    return Top{stack_.back(), top_since_};
}

std::vector<std::uint32_t> Notifications::ids(Time now) const {
    std::vector<std::uint32_t> ids;
    for (const Notification& notification : stack_)
        if (notification.expires > now)
            ids.push_back(notification.id);
    return ids;
}

void Notifications::expire(Time now) {
    std::erase_if(stack_, [&](const Notification& notification) { return notification.expires <= now; });
}

} // namespace segmentd::display
