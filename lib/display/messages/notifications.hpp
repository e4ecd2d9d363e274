#pragma once

#include "display/messages/finished.hpp"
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

    /// Null for a lamp test.
    RunningMessage* running() { return std::get_if<RunningMessage>(&picture); }
    const RunningMessage* running() const { return std::get_if<RunningMessage>(&picture); }
    /// "" for the whole display.
    const std::string& field() const;
    /// Whether it outlives a restart and a reload. One that is tied to its caller does not.
    bool lasts() const { return running() != nullptr && running()->message().expire_ms != 0U; }
};

/// What covers a display or its fields for the moment. The highest priority wins, and then the newest.
class Notifications {
public:
    /// Replaces the notification that has the same tag. Throws LimitExceeded.
    void add(std::uint32_t id, Message&& message, const RenderContext& context, Now now, FinishedList& ended);
    /// Puts it above all that have no higher priority. Throws LimitExceeded.
    void insert(Notification notification);
    void end_if(Reason reason, const std::function<bool(const Notification&)>& chosen, FinishedList& ended);

    /// Ends those that are over. Returns when the next one will be, or a text on view next changes.
    Time advance(const RenderContext& context, Now now, FinishedList& ended);
    /// Starts and stops each one's time on view, as others cover it. Returns when a text on view next changes.
    Time update_views(const RenderContext& context, Now now);
    /// Covers the frame with those that are on view. Returns when they next change.
    Time draw(Frame& frame, const RenderContext& context, Now now);

    /// Whether they leave nothing to be seen of the pages in this field.
    bool hide(const std::string& field) const { return hidden_from(0, field); }

    bool is_on_view(std::size_t index) const { return !hidden_from(index + 1, stack_[index].field()); }
    /// Null if none has that tag.
    const Notification* find(const std::string& tag) const;

    /// The winner comes last.
    std::span<Notification> stack() { return stack_; }
    std::span<const Notification> stack() const { return stack_; }

private:
    bool hidden_from(std::size_t lowest, const std::string& field) const;
    void end_those_over(Now now, FinishedList& ended);

    std::vector<Notification> stack_;
};

} // namespace segmentd::display
