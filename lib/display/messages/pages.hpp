#pragma once

#include "display/messages/showing.hpp"

#include <functional>

namespace segmentd::display {

struct Page {
    Showing showing;
    Time announced_until; // its endings up to here have been reported

    /// The next that has yet to be reported.
    Ending next_ending() const;
};

/// The messages beneath in one field, or on the whole display. They take turns, in the order in which they first came.
class Pages {
public:
    Pages() = default;
    Pages(std::vector<Page> pages, std::size_t turn) : pages_(std::move(pages)), turn_(turn) {}

    /// Takes the place and the turn of the page of that name, or else joins the end of the round.
    void put(Showing showing, const Stage& stage, Now now, Endings& ended);
    void end_if(Reason reason, const std::function<bool(const Showing&)>& chosen, Endings& ended);
    /// Ends what is over, and passes the turn on. Returns when either is next due.
    Time advance(const Stage& stage, Now now, bool covered, Endings& ended);
    /// The part of that which ends nothing.
    void update_view(const Stage& stage, Now now, bool covered);

    std::span<Page> all() { return pages_; }
    std::span<const Page> all() const { return pages_; }
    std::size_t turn() const { return turn_; }
    /// The one whose turn it is. There must be one.
    Showing& current() { return pages_[turn_].showing; }
    const Showing& current() const { return pages_[turn_].showing; }

private:
    void remove_spent(Time now, Endings& ended);
    Time end_of_turn(const Stage& stage, Now now);
    void pass_turn(Time when);

    std::vector<Page> pages_;
    std::size_t turn_ = 0;
};

} // namespace segmentd::display
