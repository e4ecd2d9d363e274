#include "display/clock_face.hpp"

#include "base/strings.hpp"
#include "display/limits.hpp"

#include <array>

namespace segmentd::display {
namespace {

using Seconds = std::chrono::sys_seconds;

tm local_time(Seconds time) {
    const auto stamp = static_cast<time_t>(time.time_since_epoch().count());
    tm local{};
    localtime_r(&stamp, &local);
    return local;
}

std::optional<std::string> format_time(const std::string& format, Seconds time) {
    const tm local = local_time(time);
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

Seconds next_boundary(Seconds time, std::chrono::seconds unit) {
    return Seconds{(time.time_since_epoch() / unit + 1) * unit};
}

} // namespace

std::optional<ClockReading> read_clock(const std::string& format, WallTime now) {
    tzset(); // notices a new /etc/localtime
    const Seconds second = std::chrono::floor<std::chrono::seconds>(now);
    const auto text = format_time(format, second);
    if (!text)
        return std::nullopt;

    // Trying the format is surer than parsing it. Hours, days and daylight saving begin on a quarter of an hour
    // in every zone.
    const auto changed = [&](Seconds time) { return format_time(format, time) != text; };
    for (const Seconds time : {second + 1s, next_boundary(second, 1min)})
        if (changed(time))
            return ClockReading{*text, {now, time}};
    Seconds time = next_boundary(second, 15min);
    while (time < second + 25h && !changed(time))
        time += 15min;
    return ClockReading{*text, {now, time}};
}

NightReading read_night(const Night& night, WallTime now) {
    tzset();
    const auto is_night = [&](Seconds time) {
        const tm local = local_time(time);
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
