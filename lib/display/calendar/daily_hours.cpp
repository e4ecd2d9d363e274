#include "display/calendar/daily_hours.hpp"

#include "base/strings.hpp"
#include "display/calendar/time_zone.hpp"

#include <algorithm>

namespace segmentd::display {
namespace {

/// How long it is from one time of day to the next coming of another.
std::chrono::minutes minutes_between(std::chrono::minutes from, std::chrono::minutes to) {
    return (to - from + 24h) % 24h;
}

} // namespace

std::optional<std::chrono::minutes> parse_time_of_day(std::string_view text) {
    text = trim(text);
    const std::size_t colon = text.find(':');
    if (colon == std::string_view::npos || text.size() != colon + 3)
        return std::nullopt;
    const auto hour = parse_unsigned(text.substr(0, colon));
    const auto minute = parse_unsigned(text.substr(colon + 1));
    if (!hour || !minute || *hour > 24 || *minute > 59 || (*hour == 24 && *minute > 0))
        return std::nullopt;
    return std::chrono::minutes{*hour % 24 * 60 + *minute};
}

std::optional<DailyHours> parse_daily_hours(std::string_view text) {
    for (const std::string_view dash : {"-", "–"}) {
        const std::size_t place = text.find(dash);
        if (place == std::string_view::npos)
            continue;
        const auto from = parse_time_of_day(text.substr(0, place));
        const auto to = parse_time_of_day(text.substr(place + dash.size()));
        if (from && to && from != to)
            return DailyHours{*from, *to};
    }
    return std::nullopt;
}

Time HoursWatch::update(Now now) {
    if (valid_.holds(now))
        return valid_.end(now);

    const TimeZone zone = TimeZone::named("");
    const auto time_of_day = [&](Seconds time) {
        const tm local = zone.local_time(time);
        return std::chrono::minutes{local.tm_hour * 60 + local.tm_min};
    };
    const auto is_inside = [&](Seconds time) {
        return minutes_between(hours_.from, time_of_day(time)) < minutes_between(hours_.from, hours_.to);
    };
    Seconds time = std::chrono::floor<std::chrono::minutes>(now.wall);
    inside_ = is_inside(time);

    // Summer time skips some minutes and repeats others, so the edge is approached a quarter of an hour at a time.
    const std::chrono::minutes edge = inside_ ? hours_.to : hours_.from;
    while (is_inside(time) == inside_)
        time = std::min(next_boundary(time, 15min), time + minutes_between(time_of_day(time), edge));
    valid_ = {now.wall, time};
    return valid_.end(now);
}

} // namespace segmentd::display
