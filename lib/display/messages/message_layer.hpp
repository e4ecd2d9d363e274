#pragma once

#include "display/messages/notifications.hpp"
#include "display/messages/pages.hpp"

#include <functional>

namespace segmentd::display {

/// A display's messages: the pages of each field, and the notifications that cover them.
/// A call that throws InvalidArgument or LimitExceeded has changed nothing.
class MessageLayer {
public:
    /// What callers have asked for.
    struct State {
        std::map<std::string, Pages> pages; // by field. None is empty, and "" stands alone
        Notifications notifications;
        unsigned scroll_ms = usual_scroll_ms;
    };

    explicit MessageLayer(RenderContext context) : context_(std::move(context)) {}

    /// Returns the LEDs that the message takes over.
    MessageLeds show(Message&& message, Now now);
    /// Removes the page in that message's place, if there is one.
    void remove_page(const Message& message);
    void end_pages(Reason reason);
    void end_pages_on(Reason reason, const std::function<bool(const Surface&)>& chosen);

    void notify(std::uint32_t id, Message&& message, Now now);
    /// With 0 ms, it lasts until it is dismissed.
    void test_leds(std::uint32_t id, Bytes levels, std::uint32_t ms, Now now);
    void dismiss(std::uint32_t id);
    void end_notifications(Reason reason);

    void set_paused(const Selection& timers, bool paused, Now now);
    void set_scroll_ms(unsigned ms, Now now);

    /// Ends the notifications that cannot be carried through a reload.
    void drop_tied();
    /// Drops the notifications, and stops every page's scrolling and blinking.
    void come_to_rest(Now now);
    /// What has ended since the last call.
    FinishedList take_finished();

    /// Call when the date or the time zone has been set.
    void forget_time();
    /// Whether a clock shows its until-synced text, and goes on doing so until set_time_synced().
    bool awaits_time_sync() const;
    void set_time_synced();

    // Each of these returns when it has next to be called.

    /// Ends what is over, and brings what is next on view.
    Time advance(Now now);
    /// Draws the fields that no notification hides.
    Time draw_uncovered_pages(Levels& levels, Now now);
    Time draw_notifications(Frame& frame, Now now);

    /// Draws the fields as if there were no notification.
    void draw_all_pages(Levels& levels, Now now);

    /// The pages that are not blank: field by field from the left, and in the order of their turns.
    std::vector<Message> pages() const;
    /// What the fields read beneath any notification, as they were last drawn.
    std::string text() const;
    /// What the fields read with the notifications over them, as they were last drawn.
    std::string showing_text() const;
    /// For each LED, whether it lies under a page, even if a caller has since written to it.
    std::vector<bool> under_pages() const;

    const State& state() const { return state_; }
    /// Drops what has no place on this display.
    void restore(State state);

private:
    void catch_up(Now now);
    void update_views(Now now);
    void check_room(const Message& message, Time now) const;
    void end_pages_if(Reason reason, const std::function<bool(const Message&)>& chosen);
    std::vector<const Pages*> fields_in_order() const;
    std::pair<unsigned, unsigned> place_of(const std::string& field) const;
    std::string joined_text(std::vector<const RunningMessage*> messages) const;

    RenderContext context_;
    State state_;
    FinishedList finished_;
    Time advance_due_ = Time::min(); // advance() has nothing to do before this. Any change resets it
};

} // namespace segmentd::display
