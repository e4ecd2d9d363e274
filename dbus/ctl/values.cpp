#include "values.hpp"

#include "base/strings.hpp"

#include <charconv>
#include <cmath>

#include <fmt/core.h>

namespace segmentd::ctl {
namespace {

/// The number, if `text` is one followed by `unit`.
std::optional<double> with_unit(std::string_view text, std::string_view unit) {
    if (!text.ends_with(unit))
        return std::nullopt;
    text = trim(text.substr(0, text.size() - unit.size()));
    if (text.starts_with('+'))
        text.remove_prefix(1);
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    return error == std::errc{} && end == text.data() + text.size() ? std::optional{value} : std::nullopt;
}

} // namespace

std::uint8_t parse_level(const std::string& text) {
    if (text == "on" || text == "off")
        return text == "on" ? 255 : 0;
    if (const auto level = parse_unsigned(text); level && *level <= 255)
        return static_cast<std::uint8_t>(*level);
    // A little is not nothing.
    if (const auto percent = with_unit(text, "%"); percent && *percent >= 0 && *percent <= 100)
        return static_cast<std::uint8_t>(std::max(std::round(*percent * 255 / 100), *percent > 0 ? 1.0 : 0.0));
    throw UsageError(fmt::format("{} is not a level; use 0 to 255, 0% to 100%, on or off", quote(text)));
}

Levels parse_levels(const std::string& text, std::size_t count) {
    // On an RGB LED, a word such as "red" is a try at a colour.
    const bool is_word = text != "on" && text != "off" && text.find_first_not_of("0123456789.%") != std::string::npos;
    if (!text.starts_with('#') && (count != 3 || !is_word))
        return Levels(count, parse_level(text));
    if (count != 3)
        throw UsageError(
            fmt::format("{} is a colour, which needs an RGB LED; use 0 to 255, or a percentage", quote(text)));
    unsigned colour = 0;
    const char* end = text.data() + text.size();
    if (text.size() != 7 || text[0] != '#' || std::from_chars(&text[1], end, colour, 16).ptr != end)
        throw UsageError(fmt::format("{} is not a colour; use six hex digits, such as \"#ff8800\"", quote(text)));
    return {static_cast<std::uint8_t>(colour >> 16), static_cast<std::uint8_t>(colour >> 8),
            static_cast<std::uint8_t>(colour)};
}

std::chrono::milliseconds parse_time(const std::string& text) {
    constexpr std::pair<std::string_view, double> units[] = {{"ms", 1}, {"s", 1000}, {"min", 60'000}, {"", 1000}};
    for (const auto& [unit, ms] : units)
        if (const auto value = with_unit(text, unit); value && *value >= 0 && *value * ms <= UINT32_MAX)
            return std::chrono::milliseconds{std::max<long long>(std::llround(*value * ms), *value > 0 ? 1 : 0)};
    throw UsageError(fmt::format("{} is not a time; use seconds, or a form such as 200ms or 2min", quote(text)));
}

unsigned parse_count(std::string_view option, const std::string& text, unsigned most) {
    if (const auto count = parse_unsigned(text); count && *count <= most)
        return *count;
    throw UsageError(fmt::format("{} takes a whole number from 0 to {}, not {}", option, most, quote(text)));
}

double parse_number(const std::string& text) {
    if (const auto value = with_unit(text, ""))
        return *value;
    throw UsageError(fmt::format("{} is not a number; use a form such as -7 or 21.5", quote(text)));
}

std::vector<int> parse_led(const std::string& text, const DisplayInfo& display) {
    if (const auto named = display.named_leds.find(text); named != display.named_leds.end())
        return named->second;
    if (const std::size_t comma = text.find(','); comma != std::string::npos) {
        const auto grid = parse_unsigned(trim(text.substr(0, comma)));
        const auto segment = parse_unsigned(trim(text.substr(comma + 1)));
        if (grid && segment && *grid < display.grids && *segment < display.segments)
            return {static_cast<int>(*grid * display.segments + *segment)};
    }
    const std::vector<std::string> names = keys_of(display.named_leds);
    throw UsageError(fmt::format("{} has no LED {}{}; use GRID,SEGMENT from 0,0 to {},{}{}", display.name, quote(text),
                                 did_you_mean(text, names), display.grids - 1, display.segments - 1,
                                 names.empty() ? "" : ", or one of: " + join(names)));
}

const char* checked_text(const std::string& text) {
    if (valid_text_length(text) != text.size())
        throw UsageError(fmt::format("{} is not UTF-8 text", quote(text)));
    return text.c_str();
}

} // namespace segmentd::ctl
