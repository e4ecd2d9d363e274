#include "display/messages/pages.hpp"

#include <algorithm>

namespace segmentd::display {
namespace {

constexpr std::uint32_t usual_hold_ms = 3000;

bool is_within_hours(const Message& message, Now now) {
    const auto hours = parse_daily_hours(message.hours);
    if (!hours)
        return true;
    HoursWatch watch{*hours};
    watch.update(now);
    return watch.inside();
}

} // namespace

bool Pages::replaces_current(const Message& message, Now now) const {
    if (pages_.empty())
        return true;
    if (!shows_current())
        return is_within_hours(message, now);
    return current().message().page == message.page || current().is_spent(now.steady);
}

void Pages::put(Message&& message, const RenderContext& context, Now now, FinishedList& ended) {
    const bool is_blank = message.is_blank();
    const auto has_its_name = [&](const Page& page) { return page.message().page == message.page; };
    const auto earlier = std::ranges::find_if(pages_, has_its_name);
    // A scroll that began again with each new text would never give up its turn.
    const bool keep_scroll = round_size() > 1;
    if (earlier == pages_.end())
        pages_.emplace_back(std::move(message), now);
    else
        earlier->replace(std::move(message), keep_scroll, now, ended);
    if (is_blank)
        return; // it leaves at the next advance()
    remove_spent(now.steady, ended);
    pass_turn_if_overdue(context, now);
}

void Pages::end_if(Reason reason, const std::function<bool(const RunningMessage&)>& chosen, FinishedList& ended) {
    for (std::size_t index = 0; index < pages_.size();) {
        if (!chosen(pages_[index].running())) {
            ++index;
            continue;
        }
        pages_[index].report_removal(reason, ended);
        pages_.erase(pages_.begin() + static_cast<std::ptrdiff_t>(index));
        if (index < turn_)
            --turn_;
    }
    if (turn_ >= pages_.size())
        turn_ = 0;
}

std::size_t Pages::round_size() const {
    return static_cast<std::size_t>(std::ranges::count_if(pages_, &Page::in_hours));
}

/// A page that is blank or has expired leaves, unless it is the last of the round.
void Pages::remove_spent(Time now, FinishedList& ended) {
    if (pages_.size() < 2)
        return;
    const Page* last_spent = nullptr;
    bool round_goes_on = false;
    for (const Page& page : pages_) {
        if (!page.running().is_spent(now))
            round_goes_on = round_goes_on || page.in_hours();
        else if (last_spent == nullptr || page.running().expiry() > last_spent->running().expiry())
            last_spent = &page;
    }
    if (last_spent == nullptr)
        return;
    const std::string last_name = last_spent->message().page;
    const auto leaves = [&](const RunningMessage& running) {
        return running.is_spent(now) && (round_goes_on || running.message().page != last_name);
    };
    end_if(Reason::replaced, leaves, ended);
}

Time Pages::end_of_turn(const RenderContext& context, Now now) {
    if (!shows_current())
        return round_size() == 0 ? never : now.steady;
    if (round_size() == 1)
        return never;
    current().update(context, now);
    const ViewProgress& progress = current().progress();
    const std::chrono::milliseconds hold{current().message().hold_ms.value_or(usual_hold_ms)};
    const Time held = progress.time().reaches(hold);
    return current().scrolls() ? std::max(held, progress.end_of_passes(1)) : held;
}

/// There must be a page within its hours.
void Pages::pass_turn(Time when) {
    current().progress() = {};
    do {
        turn_ = (turn_ + 1) % pages_.size();
    } while (!shows_current());
    current().progress().start(when);
}

// A page that was alone may have had its turn many times over. The next one's begins only now.
void Pages::pass_turn_if_overdue(const RenderContext& context, Now now) {
    if (end_of_turn(context, now) <= now.steady)
        pass_turn(now.steady);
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
    const std::size_t round_before = round_size();
    Time next_end = never;
    for (Page& page : pages_)
        next_end = std::min(next_end, page.advance(now, ended));
    const bool has_grown = round_size() > round_before;
    remove_spent(now.steady, ended);
    if (has_grown)
        pass_turn_if_overdue(context, now);
    pass_turns_that_are_over(context, now);
    const Time text_changes = update_view(context, now, covered);
    return std::min({next_end, text_changes, end_of_turn(context, now)});
}

// One message runs on beneath a notification, but a page must not lose its turn there.
Time Pages::update_view(const RenderContext& context, Now now, bool covered) {
    if (!shows_current()) {
        current().progress() = {};
        return never;
    }
    const Time text_changes = current().update(context, now);
    if (covered && round_size() > 1)
        current().progress().stop(now.steady);
    else
        current().progress().start(now.steady);
    return text_changes;
}

} // namespace segmentd::display
