#pragma once

#include "base/clock.hpp"
#include "display/surface.hpp"

namespace segmentd::display {

struct TimerReading {
    Layout layout;
    Time valid_until;
};

/// A countdown or a stopwatch that reads 0:00 at `zero`.
TimerReading read_timer(const Message& message, Time zero, Time now, const Surface& surface);

} // namespace segmentd::display
