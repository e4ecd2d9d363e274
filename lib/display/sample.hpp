#pragma once

#include "base/clock.hpp"

#include <algorithm>

namespace segmentd::display {

/// A value as it is now, and when it must be worked out again.
template <typename Value>
struct Sample {
    Value value{};
    Time next_change = never; // never once it has finished

    void changes_at(Time time) { next_change = std::min(next_change, time); }
};

} // namespace segmentd::display
