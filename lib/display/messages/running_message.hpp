#pragma once

#include "display/calendar/validity.hpp"
#include "display/messages/render_context.hpp"
#include "display/messages/view_progress.hpp"
#include "display/sample.hpp"

namespace segmentd::display {

/// A message in the course of time: it ticks, scrolls, blinks and expires.
class RunningMessage {
public:
    RunningMessage(Message&& message, Time began);
    /// As it was saved.
    RunningMessage(Message&& message, Time began, const Stopwatch& run, const ViewProgress& progress);

    /// Another message takes this one's place, and its time on view. It also goes on from the scroll position, if the
    /// text is the same or either the message or the caller says to keep it.
    void replace(Message&& message, bool keep_scroll, Time now);

    /// Brings text(), scrolls() and the pace of its progress up to date. Returns when the text next changes.
    Time update(const RenderContext& context, Now now);
    /// Lights its LEDs, which must be dark. Returns when they next change.
    Time draw(Levels& levels, const RenderContext& context, Now now);
    /// Call when the wiring, the date or the time zone has changed.
    void forget_layout() {
        valid_until_ = Time::min();
        clock_font_.reset();
    }

    /// Does nothing but to a timer that has time left.
    void set_paused(bool paused, Time now);
    /// Stops blinking, and goes back to the start of its scroll.
    void come_to_rest(Time now);

    /// Never, if it has no expire-ms.
    Time expiry() const;
    /// Never, unless it is a countdown that is running.
    Time countdown_end() const;
    /// Nothing, unless it counts down to a date.
    std::optional<WallTime> date() const;
    /// What a countdown has left, or a stopwatch has counted. Nothing for any other message.
    std::optional<Duration> timer_time(Now now) const;
    /// Whether it is blank, or has expired.
    bool is_spent(Time now) const { return message_.is_blank() || now >= expiry(); }

    const Message& message() const { return message_; }
    Time began() const { return began_; }
    /// For how long a timer has run.
    const Stopwatch& run() const { return run_; }
    ViewProgress& progress() { return progress_; }
    const ViewProgress& progress() const { return progress_; }
    const std::string& text() const { return layout_.text; }
    bool scrolls() const { return layout_.scrolls; }

private:
    void begin(Time now);
    Layout lay_out_at(const RenderContext& context, Now now);
    Layout lay_out_clock(const RenderContext& context, Now now);
    Layout lay_out_timer(const RenderContext& context, Now now);
    Layout lay_out_by_date(const RenderContext& context, Now now);
    Layout lay_out_date_countdown(const RenderContext& context, Now now);
    void light(Levels& levels, const RenderContext& context, std::size_t offset, const Hidden& hidden) const;
    Pace pace(const RenderContext& context) const;
    std::int64_t rest_steps() const;
    Sample<std::size_t> scroll_offset(const RenderContext& context, Time now) const;
    bool is_timer_at_rest(Now now) const;
    bool blinks(Time now) const;
    Duration blink_phase(Now now) const;

    Message message_;
    Time began_;
    Stopwatch run_;
    ViewProgress progress_;

    Layout layout_;
    bool pm_ = false;                    // the pm-led is lit
    std::optional<Font> clock_font_;     // chosen with the first layout
    Time valid_until_ = Time::min();     // when the layout has to be made again
    std::optional<Validity> wall_valid_; // for which dates it holds, if it depends on the date
};

/// Throws InvalidArgument or LimitExceeded if the display cannot show the message.
void check_message(const Message& message, const RenderContext& context, WallTime now);

} // namespace segmentd::display
