#pragma once

#include "display/calendar/time_zone.hpp"

#include <string_view>

namespace segmentd::display {

/// "2027-01-01", "2027-01-01 18:30" or "2027-01-01 18:30:15", from 1970 to 2199.
std::optional<cctz::civil_second> parse_local_date(std::string_view text);

/// The moment at which clocks in this zone reach a date. Throws InvalidArgument if either is not valid.
Seconds time_of_date(std::string_view date, const std::string& zone);

} // namespace segmentd::display
