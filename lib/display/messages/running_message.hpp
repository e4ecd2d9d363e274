#pragma once

#include "display/animation.hpp"
#include "display/faces/clock_face.hpp"
#include "display/messages/render_context.hpp"
#include "display/messages/view_progress.hpp"

namespace segmentd::display {

enum class Reason { elapsed, expired, dismissed, replaced, dropped };

struct PlannedEnd {
    Time time = never;
    Reason reason = Reason::expired;
};

struct Finished {
    std::uint32_t id; // 0 for a message beneath, which has a field and a page
    Reason reason;
    std::string field{};
    std::string page{};

    bool operator==(const Finished&) const = default;
};
using FinishedList = std::vector<Finished>;

/// A message in the course of time: it ticks, scrolls, blinks and expires.
class RunningMessage {
public:
    RunningMessage(Message message, Time began);
    /// As it was saved.
    RunningMessage(Message message, Time began, const Stopwatch& run, const ViewProgress& viewing);

    /// Brings text(), scrolls() and the pace of its viewing up to date. Returns when the text next changes.
    Time update(const RenderContext& context, Now now);
    Sample<Levels> render(const RenderContext& context, Now now);
    /// All that render() may light.
    Leds leds(const RenderContext& context) const;
    /// The wiring, the date or the time zone has changed.
    void forget_layout();

    /// Takes over the other's time on view. It also goes on from its scroll position, if the text is the same or either
    /// the message or the caller says to keep it.
    void succeed(const RunningMessage& earlier, bool keep_scroll, Time now);
    /// Does nothing but to a timer that has time left.
    void set_paused(bool paused, Time now);
    /// Stops blinking, and goes back to the start of its scroll.
    void come_to_rest(Time now);

    /// Never, where they do not apply.
    Time expiry() const;
    Time countdown_end() const;
    /// It is blank, or has expired.
    bool is_spent(Time now) const { return message_.is_blank() || now >= expiry(); }

    const Message& message() const { return message_; }
    Time began() const { return began_; }
    /// For how long a timer has run.
    const Stopwatch& run() const { return run_; }
    ViewProgress& viewing() { return viewing_; }
    const ViewProgress& viewing() const { return viewing_; }
    const std::string& text() const { return layout_.text; }
    bool scrolls() const { return layout_.scrolls; }

private:
    Layout lay_out_at(const Surface& surface, bool time_synced, Now now);
    Layout lay_out_clock(const Surface& surface, bool time_synced, Now now);
    std::span<const unsigned> pm_leds(const RenderContext& context) const;
    Pace pace(const Surface& surface, Duration scroll_step) const;
    Sample<std::size_t> scroll_offset(Time now) const;
    std::optional<Duration> blink_phase(Now now) const;

    Message message_;
    Time began_;
    Stopwatch run_;
    ViewProgress viewing_;

    // The layout holds until either of these ends.
    Layout layout_;
    bool pm_ = false;
    Time valid_until_ = Time::min();
    std::optional<Validity> wall_valid_;
};

/// Throws InvalidArgument or LimitExceeded if the display cannot show the message.
void check_message(const Message& message, const RenderContext& context, WallTime now);

} // namespace segmentd::display
