#pragma once

#include "display/messages/running_message.hpp"

#include <functional>

namespace segmentd::display {

struct Page {
    RunningMessage showing;
    Time announced_until; // its endings up to here have been reported

    /// The next that has yet to be reported.
    PlannedEnd next_ending() const;
};

/// The messages beneath in one field, or on the whole display. They take turns, in the order in which they first came.
class Pages {
public:
    Pages() = default;
    Pages(std::vector<Page> pages, std::size_t turn) : pages_(std::move(pages)), turn_(turn) {}

    /// Takes the place and the turn of the page of that name, or else joins the end of the round.
    void put(RunningMessage showing, const RenderContext& context, Now now, FinishedList& ended);
    void end_if(Reason reason, const std::function<bool(const RunningMessage&)>& chosen, FinishedList& ended);
    /// Ends what is over, and passes the turn on. Returns when either is next due.
    Time advance(const RenderContext& context, Now now, bool covered, FinishedList& ended);
    /// The part of that which ends nothing.
    void update_view(const RenderContext& context, Now now, bool covered);

    std::span<Page> all() { return pages_; }
    std::span<const Page> all() const { return pages_; }
    std::size_t turn() const { return turn_; }
    /// The one whose turn it is. There must be one.
    RunningMessage& current() { return pages_[turn_].showing; }
    const RunningMessage& current() const { return pages_[turn_].showing; }

private:
    void remove_spent(Time now, FinishedList& ended);
    Time end_of_turn(const RenderContext& context, Now now);
    void pass_turn(Time when);

    std::vector<Page> pages_;
    std::size_t turn_ = 0;
};

} // namespace segmentd::display
