#pragma once

#include "base/clock.hpp"
#include "display/surfaces/surface.hpp"

namespace segmentd::display {

struct TimerReading {
    Layout layout;
    /// How long the timer will have run when this may change. Nothing for a countdown that is over.
    std::optional<Duration> until;
};

/// A countdown or a stopwatch that has run for so long. It never scrolls, and is dashes where nothing fits.
TimerReading read_timer(const Message& message, Duration run, const Surface& surface, std::optional<Font> font);

} // namespace segmentd::display
