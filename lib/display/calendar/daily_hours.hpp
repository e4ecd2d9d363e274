#pragma once

#include "display/calendar/validity.hpp"

#include <optional>
#include <string_view>

namespace segmentd::display {

/// A part of every day, in the system's local time. It runs across midnight if it ends before it begins.
struct DailyHours {
    std::chrono::minutes from{}; // since midnight
    std::chrono::minutes to{};

    bool operator==(const DailyHours&) const = default;
};

/// "7:00" to "23:59", or "24:00" for midnight.
std::optional<std::chrono::minutes> parse_time_of_day(std::string_view text);
/// "07:00-22:00". The two times must differ.
std::optional<DailyHours> parse_daily_hours(std::string_view text);

/// Follows whether the time is within some hours. It works that out only at their edges.
class HoursWatch {
public:
    explicit HoursWatch(DailyHours hours) : hours_(hours) {}

    /// Returns the time of the next edge.
    Time update(Now now);
    /// As of the last update().
    bool inside() const { return inside_; }
    /// Call when the date or the time zone has been set.
    void forget_time() { valid_ = {}; }

private:
    DailyHours hours_;
    bool inside_ = false;
    Validity valid_;
};

} // namespace segmentd::display
