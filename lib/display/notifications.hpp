#pragma once

#include "display/layout.hpp"

#include <variant>

namespace segmentd::display {

struct Notification {
    std::uint32_t id = 0;
    unsigned priority = 0;
    Time expires = never;
    /// Text covers the digits. Levels cover every LED, for tests of the lamps and the wiring.
    std::variant<Layout, Levels> picture;
};

/// What covers a display for the moment. The highest priority wins, and then the newest.
class Notifications {
public:
    struct Top {
        const Notification& notification;
        Time since; // when it came to the top
    };

    /// Throws LimitExceeded.
    void add(Notification notification, Time now);
    void remove(std::uint32_t id);
    std::optional<Top> top(Time now);
    /// The winner last.
    std::vector<std::uint32_t> ids(Time now) const;

private:
    void expire(Time now);

    std::vector<Notification> stack_; // the winner last
    std::uint32_t top_id_ = 0;
    Time top_since_;
};

} // namespace segmentd::display
