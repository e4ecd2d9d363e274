#pragma once

#include "display/animation.hpp"
#include "display/clock_face.hpp"
#include "display/surface.hpp"
#include "display/viewing.hpp"

namespace segmentd::display {

/// Where a message is shown.
struct Stage {
    const Surface& surface;
    const Geometry& geometry;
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
    Showing(Message message, Time began, const Viewing& viewing = {})
        : message_(std::move(message)), began_(began), viewing_(viewing) {}

    /// Brings text(), scrolls() and the pace of its viewing up to date. Returns when the text next changes.
    Time update(const Stage& stage, Now now);
    Sample<Levels> render(const Stage& stage, Now now);
    /// The wiring, the date or the time zone has changed.
    void forget_layout();

    /// Takes over the other's time on view. It also goes on from its scroll position, if the text is the same or
    /// keep-scroll says so.
    void succeed(const Showing& earlier, Time now);
    /// Stops blinking, and goes back to the start of its scroll.
    void come_to_rest(Time now);

    /// Never, where they do not apply.
    Time expiry() const;
    Time countdown_end() const;

    const Message& message() const { return message_; }
    Time began() const { return began_; }
    Viewing& viewing() { return viewing_; }
    const Viewing& viewing() const { return viewing_; }
    const std::string& text() const { return layout_.text; }
    bool scrolls() const { return layout_.scrolls; }

private:
    Layout lay_out_at(const Surface& surface, Now now);
    Pace pace(const Stage& stage) const;
    Time timer_zero() const;
    Sample<std::size_t> scroll_offset(Time now) const;
    std::optional<Duration> blink_phase(Now now) const;

    Message message_;
    Time began_;
    Viewing viewing_;

    // The layout holds until either of these ends.
    Layout layout_;
    Time valid_until_ = Time::min();
    std::optional<Validity> wall_valid_;
};

/// Throws InvalidArgument or LimitExceeded if the surface cannot show the message.
void check_message(const Message& message, const Surface& surface, WallTime now);

} // namespace segmentd::display
