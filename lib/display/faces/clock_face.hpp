#pragma once

#include "base/clock.hpp"
#include "display/messages/message.hpp"
#include "display/surfaces/surface.hpp"

#include <optional>
#include <string>

namespace segmentd::display {

/// For how long something that was read from the wall clock holds. The date may be set back, too.
struct Validity {
    WallTime from;
    WallTime until;

    bool holds(Now now) const { return from <= now.wall && now.wall < until; }
    Time end(Now now) const { return now.steady + (until - now.wall); }
};

struct ClockReading {
    std::string text;
    bool pm = false;
    Validity valid;
};

/// strftime in the message's zone, and when its result or its pm-led next changes. Throws InvalidArgument if there is
/// no such zone, and LimitExceeded if the result is over the limit for text.
ClockReading read_clock(const Message& message, WallTime now);

/// The largest of the surface's fonts in which the clock stands still at every hour and on every date, as far as it
/// can in any. None if the surface has no fonts.
std::optional<Font> choose_clock_font(const Message& message, const Surface& surface, WallTime now);

/// Hours of local time in which the brightness is capped.
struct Night {
    std::chrono::minutes from{}; // since midnight
    std::chrono::minutes to{};
    std::uint8_t brightness = 0;

    bool operator==(const Night&) const = default;
};

struct NightReading {
    bool is_night = false;
    Validity valid;
};

NightReading read_night(const Night& night, WallTime now);

} // namespace segmentd::display
