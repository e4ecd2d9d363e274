#pragma once

#include "display/calendar/validity.hpp"

#include <optional>
#include <string>

#include <cctz/time_zone.h>

namespace segmentd::display {

class TimeZone {
public:
    /// An IANA name, or "" for the system's own zone as it is at this moment.
    /// Throws InvalidArgument if there is no such zone.
    static TimeZone named(const std::string& name);

    tm local_time(Seconds time) const;
    /// The first moment at which its clocks read this or later. Summer time skips some readings and repeats others.
    Seconds time_of(const cctz::civil_second& local) const;
    cctz::civil_second civil_time(Seconds time) const;

private:
    std::optional<cctz::time_zone> zone_; // nothing for the system's, which cctz would not see change
};

} // namespace segmentd::display
