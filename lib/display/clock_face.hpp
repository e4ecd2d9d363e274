#pragma once

#include "base/clock.hpp"

#include <optional>
#include <string>

namespace segmentd::display {

using WallTime = std::chrono::time_point<std::chrono::system_clock, Duration>;

/// One moment, on both clocks.
struct Now {
    Time steady;
    WallTime wall;
};

struct ClockReading {
    std::string text;
    WallTime valid_until;
};

/// strftime in the local zone, and when its result next changes. Nothing if the result is over the limit for text.
std::optional<ClockReading> read_clock(const std::string& format, WallTime now);

} // namespace segmentd::display
