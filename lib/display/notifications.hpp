#pragma once

#include "display/showing.hpp"

#include <functional>
#include <variant>

namespace segmentd::display {

/// Covers every LED, for tests of the lamps and the wiring.
struct LampTest {
    Levels levels;
    Time expires = never;
};

struct Notification {
    std::uint32_t id = 0;
    std::variant<Showing, LampTest> picture;

    Showing* showing() { return std::get_if<Showing>(&picture); }
    const Showing* showing() const { return std::get_if<Showing>(&picture); }
    /// Whether it outlives a restart and a reload. One that is tied to its caller does not.
    bool lasts() const { return showing() != nullptr && showing()->message().expire_ms != 0U; }
};

/// What covers a display for the moment. The highest priority wins, and then the newest.
class Notifications {
public:
    /// Throws LimitExceeded.
    void add(Notification notification, const Stage& stage, Now now);
    void end_if(Reason reason, const std::function<bool(const Notification&)>& chosen);
    /// Ends those that are over. Returns when the next one will be.
    Time advance(const Stage& stage, Now now);

    /// The winner last.
    std::span<Notification> stack() { return stack_; }
    std::span<const Notification> stack() const { return stack_; }
    /// Puts a saved one back on top, as it was.
    void restore(Notification notification);

    std::vector<Finished> take_finished();

private:
    void end_those_over(Time now);
    void update_views(const Stage& stage, Now now);
    void check_room() const;

    std::vector<Notification> stack_;
    std::vector<Finished> finished_;
};

} // namespace segmentd::display
