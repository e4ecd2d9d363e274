#include "display/calendar/time_zone.hpp"

#include "base/strings.hpp"
#include "display/limits.hpp"

#include <algorithm>
#include <cstdlib>
#include <filesystem>

#include <fmt/core.h>

namespace segmentd::display {
namespace {

// cctz would open any path, and remembers for ever each name that it is asked for.
bool is_in_database(const std::string& name) {
    const auto is_part = [](const std::string& part) {
        return !part.empty() &&
               lower_case(part).find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_+-") == std::string::npos;
    };
    if (name == "localtime" || !std::ranges::all_of(split_at(name, '/'), is_part))
        return false;
    const char* variable = std::getenv("TZDIR");
    const std::filesystem::path directory = variable != nullptr && *variable != 0 ? variable : "/usr/share/zoneinfo";
    std::error_code error;
    return is_regular_file(directory / name, error);
}

std::optional<cctz::time_zone> load_zone(const std::string& name) {
    if (name != "UTC" && !is_in_database(name))
        return std::nullopt;
    cctz::time_zone zone;
    const bool loaded = cctz::load_time_zone(name, &zone);
    return loaded ? std::optional{zone} : std::nullopt;
}

} // namespace

TimeZone TimeZone::named(const std::string& name) {
    TimeZone result;
    if (name.empty()) {
        tzset(); // notices a new /etc/localtime
        return result;
    }
    result.zone_ = load_zone(name);
    if (!result.zone_)
        throw InvalidArgument(fmt::format("there is no time zone {}; use a name such as Asia/Tokyo, as timedatectl "
                                          "list-timezones shows them; since Debian 13, an old name such as US/Eastern "
                                          "needs the package tzdata-legacy",
                                          quote(name)));
    return result;
}

cctz::civil_second TimeZone::civil_time(Seconds time) const {
    const tm local = local_time(time);
    return cctz::civil_second{local.tm_year + 1900, local.tm_mon + 1, local.tm_mday,
                              local.tm_hour,        local.tm_min,     local.tm_sec};
}

// No zone is more than 14 hours ahead of UTC, and a zone's offset changes only on a quarter of an hour.
Seconds TimeZone::time_of(const cctz::civil_second& local) const {
    Seconds time = Seconds{std::chrono::seconds{local - cctz::civil_second{}}} - 15h;
    while (civil_time(time) < local)
        time = std::min(next_boundary(time, 15min), time + std::chrono::seconds{local - civil_time(time)});
    return time;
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
