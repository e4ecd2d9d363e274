#pragma once

#include "client/client.hpp"

#include <chrono>
#include <optional>

namespace segmentd::ctl {

/// The command line is wrong, whatever the daemon would say.
struct UsageError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// As the bus carries them.
using Milliseconds = std::chrono::duration<std::uint32_t, std::milli>;

/// Such as "min".
bool is_time_unit(std::string_view word);
/// "on", "off", "true" or "false", in any letter case.
std::optional<bool> read_switch(std::string_view word);

// Each of these reads one argument, and throws UsageError with what is allowed.

/// 0 to 255, "40%", "on" or "off". With a sign it is a step from `present`, which stops at the ends.
std::uint8_t parse_level(const std::string& text, std::uint8_t present);
/// A level in place of each that is `present`: one level for all, or one each as in "0,9". If they are those of RGB
/// LEDs, also one colour for all, as "#ff8800" or as three levels.
Levels parse_levels(const std::string& text, const Levels& present, bool rgb = false);
/// Seconds, "200ms", "90s", "5m", "2 min", "1h30m", "1h30", "1:30" or "1:05:00".
Milliseconds parse_time(const std::string& text);
/// A whole decimal number.
unsigned parse_count(const std::string& text, unsigned most);
double parse_number(const std::string& text);
/// A name, or "GRID,SEGMENT". Returns indexes into the display's LEDs.
std::vector<int> parse_led(const std::string& text, const DisplayInfo& display);
/// D-Bus carries only UTF-8.
const char* checked_text(const std::string& text);

// Each of these reads the value of an option or a key.

Value text_value(const std::string& text);
Value number_value(const std::string& text);
/// From 0 to 1, a percentage, or "nan" for dashes.
Value part_value(const std::string& text);
Value time_value(const std::string& text);
/// For a count whose limits the daemon states.
Value whole_value(const std::string& text);

template <unsigned most>
Value count_value(const std::string& text) {
    return parse_count(text, most);
}

} // namespace segmentd::ctl
