#pragma once

#include <chrono>
#include <optional>
#include <string>

#include <cctz/time_zone.h>

namespace segmentd::display {

using Seconds = std::chrono::sys_seconds;

class TimeZone {
public:
    /// An IANA name, or "" for the system's own zone as it is at this moment. Nothing if there is no such zone.
    static std::optional<TimeZone> named(const std::string& name);

    tm local_time(Seconds time) const;

private:
    std::optional<cctz::time_zone> zone_; // nothing for the system's, which cctz would not see change
};

} // namespace segmentd::display
