#include "display/messages/pages.hpp"

#include <algorithm>

namespace segmentd::display {
namespace {

constexpr std::uint32_t usual_hold_ms = 3000;

void report(const Page& page, Reason reason, FinishedList& ended) {
    ended.push_back({0, reason, page.showing.message().field, page.showing.message().page});
}

// Only a message with an end to come can have anyone waiting for it.
void report_if_awaited(const Page& page, Reason reason, FinishedList& ended) {
    const Message& message = page.showing.message();
    const bool may_resume =
        message.kind == Message::Kind::countdown && message.paused && page.showing.expiry() == never;
    if (page.next_ending().time != never || may_resume)
        report(page, reason, ended);
}

/// Returns when the next is due.
Time announce_endings(Page& page, Time now, FinishedList& ended) {
    PlannedEnd ending = page.next_ending();
    for (; ending.time <= now; ending = page.next_ending()) {
        report(page, ending.reason, ended);
        page.announced_until = ending.time;
    }
    return ending.time;
}

} // namespace

PlannedEnd Page::next_ending() const {
    const Time expiry = showing.expiry();
    const Time zero = showing.countdown_end();
    if (zero > announced_until && zero <= expiry)
        return {zero, Reason::elapsed};
    return {expiry > announced_until ? expiry : never, Reason::expired};
}

void Pages::put(RunningMessage showing, const RenderContext& context, Now now, FinishedList& ended) {
    const bool is_blank = showing.message().is_blank();
    Page page{std::move(showing), now.steady - 1ns};
    const auto earlier = std::find_if(pages_.begin(), pages_.end(), [&](const Page& other) {
        return other.showing.message().page == page.showing.message().page;
    });
    if (earlier == pages_.end()) {
        pages_.push_back(std::move(page));
    } else {
        // A scroll that began again with each new text would never give up its turn.
        page.showing.succeed(earlier->showing, pages_.size() > 1, now.steady);
        report_if_awaited(*earlier, Reason::replaced, ended);
        *earlier = std::move(page);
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
        if (!chosen(pages_[index].showing)) {
            ++index;
            continue;
        }
        report_if_awaited(pages_[index], reason, ended);
        pages_.erase(pages_.begin() + static_cast<std::ptrdiff_t>(index));
        turn_ -= index < turn_ ? 1 : 0;
    }
    turn_ = turn_ < pages_.size() ? turn_ : 0;
}

/// A page that is blank or has expired leaves the round, unless it is the last.
void Pages::remove_spent(Time now, FinishedList& ended) {
    const auto is_spent = [&](const RunningMessage& showing) { return showing.is_spent(now); };
    if (pages_.size() < 2)
        return;
    std::optional<std::string> last;
    if (std::ranges::all_of(pages_, is_spent, &Page::showing))
        last = std::ranges::max_element(pages_, {}, [](const Page& page) { return page.showing.expiry(); })
                   ->showing.message()
                   .page;
    end_if(
        Reason::replaced,
        [&](const RunningMessage& showing) { return is_spent(showing) && showing.message().page != last; }, ended);
}

Time Pages::end_of_turn(const RenderContext& context, Now now) {
    current().update(context, now);
    if (pages_.size() == 1)
        return never;
    const ViewProgress& viewing = current().viewing();
    const Time held = viewing.time().reaches(current().message().hold_ms.value_or(usual_hold_ms) * Duration{1ms});
    return current().scrolls() ? std::max(held, viewing.end_of_passes(1)) : held;
}

void Pages::pass_turn(Time when) {
    current().viewing() = {};
    turn_ = (turn_ + 1) % pages_.size();
    current().viewing().start(when);
}

Time Pages::advance(const RenderContext& context, Now now, bool covered, FinishedList& ended) {
    Time next = never;
    for (Page& page : pages_)
        next = std::min(next, announce_endings(page, now.steady, ended));
    remove_spent(now.steady, ended);

    // A turn begins when the last one was due to end, so that late wake-ups do not add up; but not after a long sleep.
    Time end = end_of_turn(context, now);
    for (std::size_t turns = 0; end <= now.steady; end = end_of_turn(context, now))
        pass_turn(++turns <= pages_.size() ? end : now.steady);

    update_view(context, now, covered);
    return std::min(next, end_of_turn(context, now));
}

// One message runs on beneath a notification, but a page must not lose its turn there.
void Pages::update_view(const RenderContext& context, Now now, bool covered) {
    current().update(context, now);
    if (covered && pages_.size() > 1)
        current().viewing().stop(now.steady);
    else
        current().viewing().start(now.steady);
}

} // namespace segmentd::display
