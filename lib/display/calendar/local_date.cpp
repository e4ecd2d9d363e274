#include "display/calendar/local_date.hpp"

#include "base/strings.hpp"
#include "display/calendar/daily_hours.hpp"
#include "display/limits.hpp"

#include <fmt/core.h>

namespace segmentd::display {
namespace {

std::optional<cctz::civil_day> parse_day(std::string_view text) {
    const std::vector<std::string> parts = split_at(std::string{text}, '-');
    if (parts.size() != 3)
        return std::nullopt;
    const auto year = parse_unsigned(parts[0]);
    const auto month = parse_unsigned(parts[1]);
    const auto day = parse_unsigned(parts[2]);
    if (!year || !month || !day || *year < 1970 || *year > 2199)
        return std::nullopt;
    // cctz would make 1 March of 29 February.
    const cctz::civil_day date{*year, *month, *day};
    if (static_cast<unsigned>(date.month()) != *month || static_cast<unsigned>(date.day()) != *day)
        return std::nullopt;
    return date;
}

/// The seconds since midnight.
std::optional<std::chrono::seconds> parse_time_with_seconds(std::string_view text) {
    std::optional<unsigned> seconds = 0;
    const std::size_t last_colon = text.rfind(':');
    if (last_colon != text.find(':')) {
        seconds = parse_unsigned(text.substr(last_colon + 1));
        text = text.substr(0, last_colon);
    }
    const auto minutes = parse_time_of_day(text);
    if (!minutes || !seconds || *seconds > 59)
        return std::nullopt;
    const bool ends_the_day = trim(text) == "24:00";
    return (ends_the_day ? 24h : *minutes) + std::chrono::seconds{*seconds};
}

} // namespace

std::optional<cctz::civil_second> parse_local_date(std::string_view text) {
    text = trim(text);
    const std::size_t separator = text.find_first_of(" T");
    const auto day = parse_day(text.substr(0, separator));
    if (!day)
        return std::nullopt;
    if (separator == std::string_view::npos)
        return cctz::civil_second{*day};
    const auto time = parse_time_with_seconds(text.substr(separator + 1));
    if (!time)
        return std::nullopt;
    return cctz::civil_second{*day} + time->count();
}

Seconds time_of_date(std::string_view date, const std::string& zone) {
    const auto local = parse_local_date(date);
    if (!local)
        throw InvalidArgument(fmt::format("countdown-to must be a date such as 2027-01-01 or 2027-01-01 18:30, between "
                                          "the years 1970 and 2199, not {}",
                                          quote(date)));
    return TimeZone::named(zone).time_of(*local);
}

} // namespace segmentd::display
