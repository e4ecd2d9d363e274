#include "display/faces/clock_face.hpp"

#include "base/strings.hpp"
#include "display/faces/time_zone.hpp"
#include "display/limits.hpp"

#include <algorithm>
#include <array>
#include <set>

#include <fmt/core.h>

namespace segmentd::display {
namespace {

/// strftime works %s out again from the local time, as if that were in the system's zone.
std::string with_epoch_seconds(std::string format, Seconds time) {
    for (std::size_t at = 0; (at = format.find('%', at)) != std::string::npos;) {
        const std::size_t letter = format.find_first_not_of("-_^#EO0123456789", at + 1);
        if (letter != std::string::npos && format[letter] == 's')
            format.replace(at, letter + 1 - at, std::to_string(time.time_since_epoch().count()));
        else
            at = std::min(letter, format.size()) + 1;
    }
    return format;
}

std::optional<std::string> format_time(const std::string& format, const tm& local) {
    // strftime returns 0 both for "" and for too much, so the result is given a first character.
    std::array<char, max_text_bytes + 2> buffer{};
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wformat-nonliteral"
    const std::size_t length = strftime(buffer.data(), buffer.size(), (' ' + format).c_str(), &local);
#pragma GCC diagnostic pop
    if (length == 0)
        return std::nullopt;
    const std::string_view text{&buffer[1], length - 1};
    return std::string{text.substr(0, valid_text_length(text))};
}

std::string format_of(const Message& message) {
    const std::string_view format = without_newline(message.text);
    return std::string{format.empty() ? "%H:%M" : format};
}

/// What the format gives with every month, day of the week and half of the day, and with hours of either length.
/// All figures are equally wide, so the clock's widest reading is among these.
std::set<std::string> sample_readings(const std::string& format, tm local) {
    local.tm_yday = 360;
    local.tm_mday = 28;
    local.tm_min = 59;
    local.tm_sec = 59;
    std::set<std::string> readings;
    for (local.tm_mon = 0; local.tm_mon < 12; ++local.tm_mon) {
        for (local.tm_wday = 0; local.tm_wday < 7; ++local.tm_wday) {
            for (const int hour : {9, 10, 21, 22}) {
                local.tm_hour = hour;
                if (const auto text = format_time(format, local))
                    readings.emplace(without_newline(*text));
            }
        }
    }
    return readings;
}

Seconds next_boundary(Seconds time, std::chrono::seconds unit) {
    return Seconds{(time.time_since_epoch() / unit + 1) * unit};
}

} // namespace

ClockReading read_clock(const Message& message, WallTime now) {
    const auto zone = TimeZone::named(message.zone);
    if (!zone)
        throw InvalidArgument(fmt::format(
            "there is no time zone {}; use a name such as Asia/Tokyo, as timedatectl list-timezones shows them",
            quote(message.zone)));
    const std::string format = format_of(message);
    const auto face_at = [&](Seconds time) {
        const tm local = zone->local_time(time);
        return std::pair{format_time(message.zone.empty() ? format : with_epoch_seconds(format, time), local),
                         !message.pm_led.empty() && local.tm_hour >= 12};
    };
    const Seconds second = std::chrono::floor<std::chrono::seconds>(now);
    const auto face = face_at(second);
    if (!face.first)
        throw LimitExceeded(fmt::format("the format {} gives more than {} bytes of text, which is the limit",
                                        quote(message.text), max_text_bytes));

    // Trying the format is surer than parsing it. Hours, days and daylight saving begin on a quarter of an hour
    // in every zone.
    for (const Seconds time : {second + 1s, next_boundary(second, 1min)})
        if (face_at(time) != face)
            return {*face.first, face.second, {now, time}};
    Seconds time = next_boundary(second, 15min);
    while (time < second + 25h && face_at(time) == face)
        time += 15min;
    return {*face.first, face.second, {now, time}};
}

std::optional<Font> choose_clock_font(const Message& message, const Surface& surface, WallTime now) {
    const std::span<const Font> fonts = surface.fonts();
    if (fonts.empty())
        return std::nullopt;
    const auto zone = TimeZone::named(message.zone);
    if (!zone)
        return std::nullopt;

    // A character takes two columns or more and four bytes or fewer, so a much longer reading is not worth laying out.
    const std::size_t most_bytes = 4 * surface.width();
    const tm local = zone->local_time(std::chrono::floor<std::chrono::seconds>(now));
    auto chosen = fonts.begin();
    for (const std::string& reading : sample_readings(format_of(message), local)) {
        if (reading.size() > most_bytes)
            continue;
        const auto fits = [&](Font font) { return surface.fit(reading, {.font = font}, Figures::time).has_value(); };
        const auto largest = std::find_if(chosen, fonts.end(), fits);
        if (largest != fonts.end())
            chosen = largest;
    }
    return *chosen;
}

NightReading read_night(const Night& night, WallTime now) {
    const TimeZone zone = TimeZone::named("").value();
    const auto is_night = [&](Seconds time) {
        const tm local = zone.local_time(time);
        const std::chrono::minutes minute{local.tm_hour * 60 + local.tm_min};
        return (minute - night.from + 24h) % 24h < (night.to - night.from + 24h) % 24h;
    };
    // Minute by minute, since daylight saving skips some and repeats others.
    const Seconds second = std::chrono::floor<std::chrono::seconds>(now);
    const bool dark = is_night(second);
    Seconds time = next_boundary(second, 1min);
    while (time < second + 25h && is_night(time) == dark)
        time += 1min;
    return {dark, {now, time}};
}

} // namespace segmentd::display
