#pragma once

#include "base/clock.hpp"

#include <algorithm>
#include <deque>
#include <utility>

namespace segmentd::sim {

/// What a display that the host scans has shown in the last ten seconds, from which its light is averaged.
template <typename State>
class LightHistory {
public:
    void add(State state, Time since) {
        constexpr Duration memory = 10s;
        entries_.push_back({since, std::move(state)});
        while (entries_.size() > 1 && entries_[1].since < since - memory)
            entries_.pop_front();
    }

    /// Null if nothing is known of that time.
    const State* at(Time time) const {
        const auto had_begun = [&](const Entry& entry) { return entry.since <= time; };
        const auto found = std::find_if(entries_.rbegin(), entries_.rend(), had_begun);
        return found != entries_.rend() ? &found->state : nullptr;
    }

    /// Calls `use` with each state that lasted for some of the span, and the share of the span that it took.
    template <typename Use>
    void for_each_between(Time from, Time to, const Use& use) const {
        const std::chrono::duration<double> span = to - from;
        Time until = to;
        for (auto entry = entries_.rbegin(); entry != entries_.rend() && until > from; ++entry) {
            const Time since = std::clamp(entry->since, from, until);
            if (since < until)
                use(entry->state, (until - since) / span);
            until = since;
        }
    }

private:
    struct Entry {
        Time since;
        State state;
    };

    std::deque<Entry> entries_;
};

} // namespace segmentd::sim
