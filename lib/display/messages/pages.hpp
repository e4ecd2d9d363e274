#pragma once

#include "display/messages/page.hpp"

#include <functional>

namespace segmentd::display {

/// The messages beneath in one field, or on the whole display. They take turns, in the order in which they first came.
/// A page is in the round only within its hours.
class Pages {
public:
    Pages() = default;
    Pages(std::vector<Page> pages, std::size_t turn) : pages_(std::move(pages)), turn_(turn) {}

    /// Whether put() would take away the page that is on view, if there is any.
    bool replaces_current(const Message& message, Now now) const;
    /// Takes the place and the turn of the page of that name, or else joins the end of the round.
    void put(Message&& message, const RenderContext& context, Now now, FinishedList& ended);
    void end_if(Reason reason, const std::function<bool(const RunningMessage&)>& chosen, FinishedList& ended);
    /// Ends what is over, and passes the turn on. Returns when either is next due, or the text next changes.
    Time advance(const RenderContext& context, Now now, bool covered, FinishedList& ended);
    /// Lays out the current page, and starts or stops its time on view. Returns when its text next changes.
    Time update_view(const RenderContext& context, Now now, bool covered);

    std::span<Page> all() { return pages_; }
    std::span<const Page> all() const { return pages_; }
    /// The page whose turn it is. There must be one.
    RunningMessage& current() { return pages_[turn_].running(); }
    const RunningMessage& current() const { return pages_[turn_].running(); }
    /// After advance(), this is false only if no page is within its hours. The place is then dark.
    bool shows_current() const { return pages_[turn_].in_hours(); }

private:
    std::size_t round_size() const;
    void remove_spent(Time now, FinishedList& ended);
    void pass_turn_if_overdue(const RenderContext& context, Now now);
    void pass_turns_that_are_over(const RenderContext& context, Now now);
    Time end_of_turn(const RenderContext& context, Now now);
    void pass_turn(Time when);

    std::vector<Page> pages_;
    std::size_t turn_ = 0;
};

} // namespace segmentd::display
