#pragma once

#include "base/clock.hpp"
#include "display/surfaces/surface.hpp"

namespace segmentd::display {

inline constexpr unsigned max_timer_decimals = 2;

struct TimerReading {
    Layout layout;
    /// How much further the timer runs before this may change. Nothing for a countdown that is over.
    std::optional<Duration> holds_for;
};

/// Writes the time of a countdown or a stopwatch. It never scrolls, and is dashes where nothing fits.
class TimerFace {
public:
    /// The message and the surface must outlive it.
    TimerFace(const Message& message, const Surface& surface, std::optional<Font> font, char decimal_mark);

    /// `time` is what a countdown has left, or what a stopwatch has counted.
    TimerReading read(Duration time) const;
    /// For a countdown to a date. Throws InvalidArgument if the date or the zone is not valid.
    TimerReading read_date(WallTime now) const;

private:
    /// A way to write the time that fits, and the time that its last figure stands for.
    struct Form {
        Layout layout;
        Duration unit;
    };

    std::int64_t count_of(Duration unit, Duration time) const;
    std::optional<Layout> fit_with_decimals(Duration time, Duration unit, unsigned decimals) const;
    Form best_form(Duration time) const;

    const Message& message_;
    const Surface& surface_;
    Style style_;
    char decimal_mark_;
    bool counts_down_;
};

} // namespace segmentd::display
