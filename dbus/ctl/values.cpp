#include "values.hpp"

#include "base/strings.hpp"
#include "client/console.hpp"

#include <charconv>
#include <cmath>

#include <fmt/core.h>

namespace segmentd::ctl {
namespace {

/// In ms.
std::optional<double> time_unit(std::string_view name) {
    constexpr std::pair<std::string_view, double> units[] = {{" h hr hrs hour hours ", 3'600'000},
                                                             {" m min mins minute minutes ", 60'000},
                                                             {" s sec secs second seconds ", 1000},
                                                             {" ms msec ", 1}};
    for (const auto& [names, ms] : units)
        if (names.find(fmt::format(" {} ", name)) != std::string_view::npos)
            return ms;
    return std::nullopt;
}

/// In ms, for a number that has no unit and follows one in `last_unit`. It is infinite where one must be given.
double implied_unit(double last_unit) {
    if (last_unit == 3'600'000)
        return 60'000;
    return last_unit > 1000 ? 1000 : HUGE_VAL;
}

/// In ms. Units go from large to small, and a last number with none has the next smaller: "1h30", "1m30".
std::optional<double> time_with_units(std::string_view text) {
    double total = 0;
    double last_unit = HUGE_VAL;
    do {
        const std::size_t letters = std::min(text.find_first_of("hms"), text.size());
        const std::size_t end = std::min(text.find_first_not_of("abcdefghijklmnopqrstuvwxyz", letters), text.size());
        const double implied = letters == end ? implied_unit(last_unit) : HUGE_VAL;
        const double unit = time_unit(text.substr(letters, end - letters)).value_or(implied);
        const auto value = parse_decimal(trim(text.substr(0, letters)));
        if (!value || !(*value >= 0) || unit >= last_unit)
            return std::nullopt;
        total += *value * unit;
        last_unit = unit;
        text.remove_prefix(end);
    } while (!text.empty());
    return total;
}

/// M:SS or H:MM:SS, in ms.
std::optional<double> time_with_colons(const std::vector<std::string>& fields) {
    if (fields.size() > 3)
        return std::nullopt;
    double seconds = 0;
    for (const std::string& field : fields) {
        const auto value = parse_unsigned(field);
        const bool is_first = &field == &fields.front();
        if (!value || (!is_first && (field.size() != 2 || *value > 59)))
            return std::nullopt;
        seconds = seconds * 60 + *value;
    }
    return seconds * 1000;
}

/// For the minus signs, spaces and full-width figures of typeset numbers.
char32_t plain_form(char32_t character) {
    if (character == U'\u2212' || (character >= U'\u2010' && character <= U'\u2013'))
        return U'-';
    if (character == U'\u00A0' || character == U'\u2009' || character == U'\u202F')
        return U' ';
    return character >= U'\uFF0B' && character <= U'\uFF19' ? character - U'\uFF10' + U'0' : character;
}

/// Six hex digits, with or without "#".
std::optional<Levels> read_colour(std::string_view text) {
    text.remove_prefix(text.starts_with('#') ? 1 : 0);
    unsigned colour = 0;
    const char* end = text.data() + text.size();
    if (text.size() != 6 || std::from_chars(text.data(), end, colour, 16).ptr != end)
        return std::nullopt;
    return Levels{static_cast<std::uint8_t>(colour >> 16), static_cast<std::uint8_t>(colour >> 8),
                  static_cast<std::uint8_t>(colour)};
}

/// Such as 0xBEEF or 0b101, whose letters are no unit.
bool has_base_prefix(std::string_view number) {
    const std::string lower = lower_case(number.substr(number.find_first_of("+-") == 0 ? 1 : 0));
    if (lower.size() <= 2)
        return false;
    if (lower.starts_with("0x"))
        return lower.find_first_not_of("0123456789abcdef", 2) == std::string::npos;
    return (lower.starts_with("0b") || lower.starts_with("0o")) && parse_unsigned(lower.substr(2));
}

} // namespace

bool is_time_unit(std::string_view word) {
    return time_unit(word).has_value();
}

std::optional<bool> read_switch(std::string_view word) {
    const std::string lower = lower_case(word);
    if (lower == "on" || lower == "true")
        return true;
    if (lower == "off" || lower == "false")
        return false;
    return std::nullopt;
}

std::uint8_t parse_level(const std::string& text, std::uint8_t present) {
    if (const auto on = read_switch(text))
        return *on ? 255 : 0;
    const bool is_step = text.find_last_of("+-") == 0;
    const auto level = segmentd::parse_level(text.substr(is_step ? 1 : 0));
    if (!level)
        throw UsageError(
            fmt::format("{} is not a level; use 0 to 255, 0% to 100%, on, off, or a step such as +10%", quote(text)));
    if (!is_step)
        return *level;
    return static_cast<std::uint8_t>(std::clamp(text[0] == '+' ? present + *level : present - *level, 0, 255));
}

Levels parse_levels(const std::string& text, const Levels& present, bool rgb) {
    const std::size_t count = present.size();
    const std::optional<Levels> colour = read_colour(text);
    // Six figures such as 000080 may also be a level.
    if (colour && !segmentd::parse_level(text)) {
        if (!rgb)
            throw UsageError(
                fmt::format("{} is a colour, which needs an RGB LED; use 0 to 255, or a percentage", quote(text)));
        Levels levels(count);
        for (std::size_t led = 0; led < count; ++led)
            levels[led] = colour->at(led % 3);
        return levels;
    }

    const std::vector<std::string> given = count == 1 ? std::vector{text} : split_at(text, ',');
    if (rgb && given.size() == 1) {
        // A word such as "red" is a try at a colour.
        if (!read_switch(text) && text.find_first_not_of("0123456789.%+- ") != std::string::npos)
            throw UsageError(fmt::format("{} is not a colour; use six hex digits, such as \"#ff8800\"", quote(text)));
        if (colour && text != "000000")
            note(fmt::format("{0} is taken as a level; for the colour, write \"#{0}\"", text));
    }
    const bool is_one_for_all = given.size() == 1 || (rgb && given.size() == 3);
    if (!is_one_for_all && given.size() != count)
        throw UsageError(fmt::format("{} has {} levels; give one for all {} LEDs, or one for each", quote(text),
                                     given.size(), count));
    Levels levels(count);
    for (std::size_t led = 0; led < count; ++led)
        levels[led] = parse_level(given[led % given.size()], present[led]);
    return levels;
}

Milliseconds parse_time(const std::string& text) {
    const std::vector<std::string> fields = split_at(text, ':');
    const auto ms = fields.size() > 1 ? time_with_colons(fields) : time_with_units(text);
    if (ms && *ms <= UINT32_MAX) {
        const double least = *ms > 0 ? 1 : 0; // 0 has meanings of its own, which a very short time must not take on
        return Milliseconds{static_cast<std::uint32_t>(std::max(std::round(*ms), least))};
    }
    throw UsageError(fmt::format(
        "{} is not a time; use seconds, or a form such as 200ms, 5m, 1h30m or 1:30, up to 1193h", quote(text)));
}

unsigned parse_count(const std::string& text, unsigned most) {
    if (const auto count = parse_unsigned(text); count && *count <= most)
        return *count;
    throw UsageError(fmt::format("{} is not a whole number from 0 to {}", quote(text), most));
}

double parse_number(const std::string& text) {
    std::string plain;
    for (const char32_t character : decode_utf8(text))
        plain += encode_utf8(plain_form(character));
    const std::string_view number = trim(plain);
    if (const auto value = parse_decimal(number))
        return *value;

    if (has_base_prefix(number))
        throw UsageError(fmt::format("{} is not a decimal number; send it as text", quote(text)));
    const std::size_t end = std::min(number.find_first_not_of("+-0123456789.,:"), number.size());
    const std::string_view unit = trim(number.substr(end));
    if (parse_decimal(number.substr(0, end)) && unit.find_first_of("0123456789") == std::string_view::npos)
        throw UsageError(fmt::format("{} is not a number; give {} alone, and add --unit {}", quote(text),
                                     number.substr(0, end), quote(unit)));
    throw UsageError(fmt::format("{} is not a number; use a form such as -7 or 21.5, or send it as text", quote(text)));
}

std::vector<int> parse_led(const std::string& text, const DisplayInfo& display) {
    if (const auto named = display.named_leds.find(text); named != display.named_leds.end())
        return named->second;
    if (const std::vector<std::string> pins = split_at(text, ','); pins.size() == 2) {
        const auto grid = parse_unsigned(pins[0]);
        const auto segment = parse_unsigned(pins[1]);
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

Value text_value(const std::string& text) {
    return std::string{checked_text(text)};
}

Value number_value(const std::string& text) {
    return parse_number(text);
}

Value part_value(const std::string& text) {
    const std::string_view typed = trim(text);
    const bool is_percentage = typed.ends_with('%');
    const std::optional<double> number = parse_decimal(trim(typed.substr(0, typed.size() - (is_percentage ? 1 : 0))));
    const double whole = is_percentage ? 100 : 1;
    if (number && (std::isnan(*number) || (*number >= 0 && *number <= whole)))
        return *number / whole;
    throw UsageError(fmt::format("{} is not a part from 0 to 1, or from 0% to 100%", quote(text)));
}

Value whole_value(const std::string& text) {
    if (const auto count = parse_unsigned(text))
        return *count;
    throw UsageError(fmt::format("{} is not a whole number", quote(text)));
}

Value time_value(const std::string& text) {
    return parse_time(text).count();
}

} // namespace segmentd::ctl
