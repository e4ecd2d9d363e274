#include "display/faces/time_zone.hpp"

#include "base/strings.hpp"

#include <algorithm>
#include <cstdlib>
#include <filesystem>

namespace segmentd::display {
namespace {

// cctz would open any path, and remembers for ever each name that it is asked for.
bool is_in_database(const std::string& name) {
    const auto is_part = [](const std::string& part) {
        return !part.empty() &&
               lower_case(part).find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_+-") == std::string::npos;
    };
    const char* directory = std::getenv("TZDIR");
    std::error_code error;
    return name != "localtime" && std::ranges::all_of(split_at(name, '/'), is_part) &&
           is_regular_file(
               std::filesystem::path{directory != nullptr && *directory != 0 ? directory : "/usr/share/zoneinfo"} /
                   name,
               error);
}

} // namespace

std::optional<TimeZone> TimeZone::named(const std::string& name) {
    TimeZone result;
    if (name.empty())
        tzset(); // notices a new /etc/localtime
    else if ((name != "UTC" && !is_in_database(name)) || !cctz::load_time_zone(name, &result.zone_.emplace()))
        return std::nullopt;
    return result;
}

tm TimeZone::local_time(Seconds time) const {
    tm local{};
    auto stamp = static_cast<time_t>(time.time_since_epoch().count());
    if (!zone_) {
        localtime_r(&stamp, &local);
        return local;
    }
    const cctz::time_zone::absolute_lookup rule = zone_->lookup(time);
    stamp += rule.offset;
    gmtime_r(&stamp, &local);
    local.tm_isdst = rule.is_dst ? 1 : 0;
    local.tm_gmtoff = rule.offset;
    local.tm_zone = rule.abbr;
    return local;
}

} // namespace segmentd::display
