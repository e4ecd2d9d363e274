#pragma once

#include "display/calendar/locale.hpp"
#include "display/calendar/validity.hpp"
#include "display/messages/message.hpp"
#include "display/surfaces/surface.hpp"

#include <optional>
#include <string>

namespace segmentd::display {

struct ClockReading {
    std::string text;
    bool pm = false;
    Validity valid;
};

/// strftime in the message's zone, and when its result or its pm-led next changes. Throws InvalidArgument if there is
/// no such zone, and LimitExceeded if the result is over the limit for text.
ClockReading read_clock(const Message& message, Locale locale, WallTime now);

/// A clock's text stands still if it can, and otherwise scrolls.
Layout lay_out_time(std::string_view text, std::optional<Align> align, const Surface& surface,
                    std::optional<Font> font);

/// The largest of the surface's fonts in which the clock stands still at every hour and on every date, as far as it
/// can in any. None if the surface has no fonts.
std::optional<Font> choose_clock_font(const Message& message, Locale locale, const Surface& surface, WallTime now);

} // namespace segmentd::display
