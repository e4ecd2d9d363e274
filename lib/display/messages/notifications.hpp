#pragma once

#include "display/messages/running_message.hpp"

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
    std::variant<RunningMessage, LampTest> picture;

    RunningMessage* showing() { return std::get_if<RunningMessage>(&picture); }
    const RunningMessage* showing() const { return std::get_if<RunningMessage>(&picture); }
    /// "" for the whole display.
    const std::string& field() const;
    /// Whether it outlives a restart and a reload. One that is tied to its caller does not.
    bool lasts() const { return showing() != nullptr && showing()->message().expire_ms != 0U; }
};

/// What covers a display or its fields for the moment. The highest priority wins, and then the newest.
class Notifications {
public:
    /// Throws LimitExceeded.
    void add(Notification notification, const RenderContext& context, Now now, FinishedList& ended);
    void end_if(Reason reason, const std::function<bool(const Notification&)>& chosen, FinishedList& ended);
    /// Ends those that are over. Returns when the next one will be.
    Time advance(const RenderContext& context, Now now, FinishedList& ended);
    /// The part of that which ends nothing.
    void update_views(const RenderContext& context, Now now);

    /// Whether those from this place in the stack upwards leave nothing to be seen of the field.
    bool hide(const std::string& field, std::size_t from = 0) const;

    /// The winner last.
    std::span<Notification> stack() { return stack_; }
    std::span<const Notification> stack() const { return stack_; }
    /// Puts a saved one back on top, as it was.
    void restore(Notification notification);

private:
    void end_those_over(Time now, FinishedList& ended);
    void check_room() const;

    std::vector<Notification> stack_;
};

} // namespace segmentd::display
