#pragma once

#include "client.hpp"

#include <chrono>

namespace segmentd::ctl {

/// The command line is wrong, whatever the daemon would say.
struct UsageError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

// Each of these reads one argument, and throws UsageError with what is allowed.

/// 0 to 255, "40%", "on" or "off".
std::uint8_t parse_level(const std::string& text);
/// A level for each of `count` LEDs: one level for all, or "#ff8800" for three.
Levels parse_levels(const std::string& text, std::size_t count);
/// "1.5", "1.5s", "200ms" or "2min".
std::chrono::milliseconds parse_time(const std::string& text);
/// A whole decimal number, as the value of `option`.
unsigned parse_count(std::string_view option, const std::string& text, unsigned most);
double parse_number(const std::string& text);
/// A name, or "GRID,SEGMENT". Returns indexes into the display's LEDs.
std::vector<int> parse_led(const std::string& text, const DisplayInfo& display);
/// D-Bus carries only UTF-8.
const char* checked_text(const std::string& text);

} // namespace segmentd::ctl
