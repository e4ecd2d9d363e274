#include "display/messages/pages.hpp"

#include <algorithm>

namespace segmentd::display {
namespace {

constexpr std::uint32_t usual_hold_ms = 3000;

void report(const Page& page, Reason reason, FinishedList& ended) {
    const Message& message = page.running.message();
    ended.push_back({0, reason, message.field, message.page});
}

// Only a message with an end to come can have anyone waiting for it.
void report_if_awaited(const Page& page, Reason reason, FinishedList& ended) {
    const Message& message = page.running.message();
    const bool may_resume =
        message.kind == Message::Kind::countdown && message.paused && page.running.expiry() == never;
    if (page.next_end().time != never || may_resume)
        report(page, reason, ended);
}

/// Reports the ends that have come, and returns when the next one is due.
Time announce_ends(Page& page, Time now, FinishedList& ended) {
    PlannedEnd end = page.next_end();
    while (end.time <= now) {
        report(page, end.reason, ended);
        page.announced_until = end.time;
        end = page.next_end();
    }
    return end.time;
}

} // namespace

PlannedEnd Page::next_end() const {
    const Time expiry = running.expiry();
    const Time zero = running.countdown_end();
    if (zero > announced_until && zero <= expiry)
        return {zero, Reason::elapsed};
    return {expiry > announced_until ? expiry : never, Reason::expired};
}

bool Pages::replaces_current(const Message& message, Time now) const {
    return pages_.empty() || current().message().page == message.page || current().is_spent(now);
}

void Pages::put(Message&& message, const RenderContext& context, Now now, FinishedList& ended) {
    const bool is_blank = message.is_blank();
    const Time just_before = now.steady - 1ns;
    const auto has_its_name = [&](const Page& page) { return page.running.message().page == message.page; };
    const auto earlier = std::ranges::find_if(pages_, has_its_name);
    if (earlier == pages_.end()) {
        pages_.push_back({{std::move(message), now.steady}, just_before});
    } else {
        report_if_awaited(*earlier, Reason::replaced, ended);
        // A scroll that began again with each new text would never give up its turn.
        earlier->running.replace(std::move(message), pages_.size() > 1, now.steady);
        earlier->announced_until = just_before;
    }
    if (is_blank)
        return; // it leaves at the next advance()
    remove_spent(now.steady, ended);
    // A page that was alone may have had its turn many times over. The next one's begins only now.
    if (end_of_turn(context, now) <= now.steady)
        pass_turn(now.steady);
}

void Pages::end_if(Reason reason, const std::function<bool(const RunningMessage&)>& chosen, FinishedList& ended) {
    for (std::size_t index = 0; index < pages_.size();) {
        if (!chosen(pages_[index].running)) {
            ++index;
            continue;
        }
        report_if_awaited(pages_[index], reason, ended);
        pages_.erase(pages_.begin() + static_cast<std::ptrdiff_t>(index));
        if (index < turn_)
            --turn_;
    }
    if (turn_ >= pages_.size())
        turn_ = 0;
}

/// A page that is blank or has expired leaves the round, unless it is the last.
void Pages::remove_spent(Time now, FinishedList& ended) {
    if (pages_.size() < 2)
        return;
    const auto is_spent = [&](const RunningMessage& running) { return running.is_spent(now); };
    std::optional<std::string> kept;
    if (std::ranges::all_of(pages_, is_spent, &Page::running)) {
        const auto last = std::ranges::max_element(pages_, {}, [](const Page& page) { return page.running.expiry(); });
        kept = last->running.message().page;
    }
    const auto leaves = [&](const RunningMessage& running) {
        return is_spent(running) && running.message().page != kept;
    };
    end_if(Reason::replaced, leaves, ended);
}

Time Pages::end_of_turn(const RenderContext& context, Now now) {
    if (pages_.size() == 1)
        return never;
    current().update(context, now);
    const ViewProgress& progress = current().progress();
    const std::chrono::milliseconds hold{current().message().hold_ms.value_or(usual_hold_ms)};
    const Time held = progress.time().reaches(hold);
    return current().scrolls() ? std::max(held, progress.end_of_passes(1)) : held;
}

void Pages::pass_turn(Time when) {
    current().progress() = {};
    turn_ = (turn_ + 1) % pages_.size();
    current().progress().start(when);
}

// A turn begins when the last one was due to end, so that late wake-ups do not add up; but not after a long sleep.
void Pages::pass_turns_that_are_over(const RenderContext& context, Now now) {
    for (std::size_t turns = 0;; ++turns) {
        const Time end = end_of_turn(context, now);
        if (end > now.steady)
            return;
        pass_turn(turns < pages_.size() ? end : now.steady);
    }
}

Time Pages::advance(const RenderContext& context, Now now, bool covered, FinishedList& ended) {
    Time next_end = never;
    for (Page& page : pages_)
        next_end = std::min(next_end, announce_ends(page, now.steady, ended));
    remove_spent(now.steady, ended);
    pass_turns_that_are_over(context, now);
    const Time text_changes = update_view(context, now, covered);
    return std::min({next_end, text_changes, end_of_turn(context, now)});
}

// One message runs on beneath a notification, but a page must not lose its turn there.
Time Pages::update_view(const RenderContext& context, Now now, bool covered) {
    const Time text_changes = current().update(context, now);
    if (covered && pages_.size() > 1)
        current().progress().stop(now.steady);
    else
        current().progress().start(now.steady);
    return text_changes;
}

} // namespace segmentd::display
