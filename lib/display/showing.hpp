#pragma once

#include "display/animation.hpp"
#include "display/clock_face.hpp"
#include "display/layout.hpp"

namespace segmentd::display {

/// Where a message is shown.
struct Stage {
    const Wiring& wiring;
    Duration scroll_step;
};

enum class Reason { elapsed, expired, dismissed, replaced, dropped };

struct Ending {
    Time time = never;
    Reason reason = Reason::expired;
};

struct Finished {
    std::uint32_t id; // 0 for the message beneath
    Reason reason;

    bool operator==(const Finished&) const = default;
};

/// A message in the course of time: it ticks, scrolls, blinks and expires.
class Showing {
public:
    Showing(Message message, Time began, Time scroll_began)
        : message_(std::move(message)), began_(began), scroll_began_(scroll_began) {}

    /// Brings text() and scrolls() up to date. Returns when the text next changes.
    Time update(const Stage& stage, Now now);
    Sample<Levels> render(const Stage& stage, Now now);
    /// The wiring, the date or the time zone has changed.
    void forget_layout();

    /// Goes on from the other's scroll position, if the text is the same or keep-scroll says so. Returns whether it
    /// did.
    bool succeed(const Showing& earlier, const Stage& stage, Now now);
    void restart_scroll(Time now) { scroll_began_ = now; }
    /// Stops blinking, and goes back to the start of its scroll.
    void come_to_rest(Time now);
    void change_scroll_step(const Stage& stage, Duration step, Time now);

    /// Never, where they do not apply.
    Time expiry() const;
    Time countdown_end() const;
    /// When the text has left the display so many times after `since`.
    Time scroll_end(const Stage& stage, Time since, unsigned passes) const;

    const Message& message() const { return message_; }
    Time began() const { return began_; }
    Time scroll_began() const { return scroll_began_; }
    const std::string& text() const { return layout_.text; }
    bool scrolls() const { return layout_.scrolls; }

private:
    Layout lay_out_at(const Wiring& wiring, Now now);
    void carry_scroll(const Showing& from, const Stage& stage, Time now);
    Duration scroll_round(const Stage& stage) const;
    Time timer_zero() const;
    Sample<std::size_t> scroll_offset(const Stage& stage, Time now) const;
    std::optional<Duration> blink_phase(Now now) const;

    Message message_;
    Time began_;
    Time scroll_began_;

    // The layout holds until either of these ends.
    Layout layout_;
    Time valid_until_ = Time::min();
    std::optional<Validity> wall_valid_;
};

/// Throws InvalidArgument or LimitExceeded if the display cannot show the message.
void check_message(const Message& message, const Wiring& wiring, WallTime now);

} // namespace segmentd::display
