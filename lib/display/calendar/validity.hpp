#pragma once

#include "base/clock.hpp"

namespace segmentd::display {

using Seconds = std::chrono::sys_seconds;

/// For how long something that was read from the wall clock holds. The date may be set back, too.
struct Validity {
    WallTime from;
    WallTime until;

    bool holds(Now now) const { return from <= now.wall && now.wall < until; }
    Time end(Now now) const { return now.steady + (until - now.wall); }
};

/// The first multiple of `unit` after `time`. Hours, days and summer time begin on a quarter of an hour in every zone.
inline Seconds next_boundary(Seconds time, std::chrono::seconds unit) {
    return Seconds{(time.time_since_epoch() / unit + 1) * unit};
}

} // namespace segmentd::display
