#include "display/messages/page.hpp"

#include <algorithm>

namespace segmentd::display {

Page::Page(Message&& message, Now now) : running_(std::move(message), now.steady) {
    begin(now);
}

Page::Page(RunningMessage running, Announced announced) : running_(std::move(running)), announced_(announced) {
    read_calendar();
}

void Page::replace(Message&& message, bool keep_scroll, Now now, FinishedList& ended) {
    report_removal(Reason::replaced, ended);
    running_.replace(std::move(message), keep_scroll, now.steady);
    begin(now);
}

void Page::begin(Now now) {
    announced_ = {now.steady - 1ns};
    read_calendar();
    if (hours_)
        hours_->update(now);
}

void Page::read_calendar() {
    date_ = running_.date();
    hours_.reset();
    if (message().hours.empty())
        return;
    if (const auto hours = parse_daily_hours(message().hours))
        hours_.emplace(*hours);
}

void Page::forget_time() {
    running_.forget_layout();
    date_ = running_.date();
    if (hours_)
        hours_->forget_time();
}

Time Page::advance(Now now, FinishedList& ended) {
    const Time date_comes = announce_date(now, ended);
    const Time end_comes = announce_ends(now.steady, ended);
    const Time hours_change = hours_ ? hours_->update(now) : never;
    return std::min({date_comes, end_comes, hours_change});
}

/// The next end that has yet to be reported. A countdown that expires has two.
PlannedEnd Page::next_end() const {
    const Time expiry = running_.expiry();
    const Time zero = running_.countdown_end();
    if (zero > announced_.until && zero <= expiry)
        return {zero, Reason::elapsed};
    return {expiry > announced_.until ? expiry : never, Reason::expired};
}

Time Page::announce_ends(Time now, FinishedList& ended) {
    PlannedEnd end = next_end();
    while (end.time <= now) {
        report(end.reason, ended);
        announced_.until = end.time;
        end = next_end();
    }
    return end.time;
}

// The date may be set back, and then it comes again.
Time Page::announce_date(Now now, FinishedList& ended) {
    if (!date_ || now.steady >= running_.expiry())
        return never;
    const bool has_come = now.wall >= *date_;
    if (has_come && !announced_.date)
        report(Reason::elapsed, ended);
    announced_.date = has_come;
    return has_come ? never : now.steady + (*date_ - now.wall);
}

void Page::report_removal(Reason reason, FinishedList& ended) const {
    const bool is_paused_countdown = message().kind == Message::Kind::countdown && message().paused;
    const bool awaits_date = date_ && !announced_.date;
    const bool may_yet_elapse = (is_paused_countdown || awaits_date) && running_.expiry() == never;
    if (may_yet_elapse || next_end().time != never)
        report(reason, ended);
}

void Page::report(Reason reason, FinishedList& ended) const {
    ended.push_back({0, reason, message().field, message().page});
}

} // namespace segmentd::display
