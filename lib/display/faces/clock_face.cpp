#include "display/faces/clock_face.hpp"

#include "base/strings.hpp"
#include "display/calendar/time_zone.hpp"
#include "display/limits.hpp"

#include <algorithm>
#include <array>
#include <set>

#include <fmt/core.h>

namespace segmentd::display {
namespace {

/// strftime works %s out again from the local time, as if that were in the system's zone.
std::string with_epoch_seconds(std::string format, Seconds time) {
    std::size_t percent = format.find('%');
    while (percent != std::string::npos) {
        const std::size_t letter = format.find_first_not_of("-_^#EO0123456789", percent + 1);
        if (letter == std::string::npos)
            break;
        const bool is_epoch = format[letter] == 's';
        if (is_epoch)
            format.replace(percent, letter + 1 - percent, std::to_string(time.time_since_epoch().count()));
        percent = format.find('%', is_epoch ? percent : letter + 1);
    }
    return format;
}

std::optional<std::string> format_time(const std::string& format, const tm& local, Locale locale) {
    // strftime returns 0 both for "" and for too much, so the result is given a first character.
    std::array<char, max_text_bytes + 2> buffer{};
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wformat-nonliteral"
    const std::size_t length =
        strftime_l(buffer.data(), buffer.size(), (' ' + format).c_str(), &local, locale.handle());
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
std::set<std::string> sample_readings(const std::string& format, tm local, Locale locale) {
    local.tm_yday = 360;
    local.tm_mday = 28;
    local.tm_min = 59;
    local.tm_sec = 59;
    std::set<std::string> readings;
    for (local.tm_mon = 0; local.tm_mon < 12; ++local.tm_mon) {
        for (local.tm_wday = 0; local.tm_wday < 7; ++local.tm_wday) {
            for (const int hour : {9, 10, 21, 22}) {
                local.tm_hour = hour;
                if (const auto text = format_time(format, local, locale))
                    readings.emplace(without_newline(*text));
            }
        }
    }
    return readings;
}

/// All that a clock shows.
struct ClockLook {
    std::optional<std::string> text; // nothing if it is too long
    bool pm = false;

    bool operator==(const ClockLook&) const = default;
};

} // namespace

ClockReading read_clock(const Message& message, Locale locale, WallTime now) {
    const TimeZone zone = TimeZone::named(message.zone);
    const std::string format = format_of(message);
    const auto look_at = [&](Seconds time) {
        const tm local = zone.local_time(time);
        const std::string usable_format = message.zone.empty() ? format : with_epoch_seconds(format, time);
        return ClockLook{format_time(usable_format, local, locale), !message.pm_led.empty() && local.tm_hour >= 12};
    };
    const Seconds second = std::chrono::floor<std::chrono::seconds>(now);
    const ClockLook look = look_at(second);
    if (!look.text)
        throw LimitExceeded(fmt::format("the format {} gives more than {} bytes of text, which is the limit",
                                        quote(message.text), max_text_bytes));

    // Trying the format is surer than parsing it.
    for (const Seconds time : {second + 1s, next_boundary(second, 1min)})
        if (look_at(time) != look)
            return {*look.text, look.pm, {now, time}};
    Seconds time = next_boundary(second, 15min);
    while (time < second + 25h && look_at(time) == look)
        time += 15min;
    return {*look.text, look.pm, {now, time}};
}

Layout lay_out_time(std::string_view text, std::optional<Align> align, const Surface& surface,
                    std::optional<Font> font) {
    // The minutes stay put when the hours gain a digit.
    const Align usual_align = text.find(':') != std::string_view::npos ? Align::right : Align::left;
    const Style style{align.value_or(usual_align), font};
    std::optional<Layout> at_rest = surface.fit(without_newline(text), style, Figures::time);
    return at_rest ? std::move(*at_rest) : surface.lay_out(without_newline(text), style);
}

std::optional<Font> choose_clock_font(const Message& message, Locale locale, const Surface& surface, WallTime now) {
    const std::span<const Font> fonts = surface.fonts();
    if (fonts.empty())
        return std::nullopt;

    // A character takes two columns or more and four bytes or fewer, so a much longer reading is not worth laying out.
    const std::size_t most_bytes = 4 * surface.width();
    const tm local = TimeZone::named(message.zone).local_time(std::chrono::floor<std::chrono::seconds>(now));
    auto chosen = fonts.begin();
    for (const std::string& reading : sample_readings(format_of(message), local, locale)) {
        if (reading.size() > most_bytes)
            continue;
        const auto fits = [&](Font font) { return surface.fit(reading, {.font = font}, Figures::time).has_value(); };
        const auto largest = std::find_if(chosen, fonts.end(), fits);
        if (largest != fonts.end())
            chosen = largest;
    }
    return *chosen;
}

} // namespace segmentd::display
