#pragma once

#include "display/calendar/daily_hours.hpp"
#include "display/messages/finished.hpp"
#include "display/messages/running_message.hpp"

namespace segmentd::display {

/// A message beneath. It stays when it has come to an end, so it keeps track of which ends have been reported.
class Page {
public:
    /// What callers have been told.
    struct Announced {
        Time until;        // its expiry and the end of its countdown, if they lie no later than this
        bool date = false; // that the date of countdown-to has come
    };

    Page(Message&& message, Now now);
    /// As it was saved.
    Page(RunningMessage running, Announced announced);

    /// As RunningMessage::replace().
    void replace(Message&& message, bool keep_scroll, Now now, FinishedList& ended);
    /// Reports the ends that have come, and follows its hours. Returns when either is next due.
    Time advance(Now now, FinishedList& ended);
    /// Reports that it is being taken away, if it had an end to come. Only then can anyone be waiting for it.
    void report_removal(Reason reason, FinishedList& ended) const;
    /// Call when the date or the time zone has been set.
    void forget_time();

    /// As of the last advance(). A page with no hours is always within them.
    bool in_hours() const { return !hours_ || hours_->inside(); }
    RunningMessage& running() { return running_; }
    const RunningMessage& running() const { return running_; }
    const Message& message() const { return running_.message(); }
    const Announced& announced() const { return announced_; }

private:
    void begin(Now now);
    void read_calendar();
    PlannedEnd next_end() const;
    Time announce_ends(Time now, FinishedList& ended);
    Time announce_date(Now now, FinishedList& ended);
    void report(Reason reason, FinishedList& ended) const;

    RunningMessage running_;
    Announced announced_;
    std::optional<HoursWatch> hours_;
    std::optional<WallTime> date_;
};

} // namespace segmentd::display
