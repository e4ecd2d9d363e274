#pragma once

#include <string>
#include <string_view>
#include <vector>

// The daemon logs through spdlog's default logger. Keys and the text of messages stay out of it at every level, and
// the real-time thread never calls it.
namespace segmentd::log {

inline constexpr const char* identifier = "segmentd";

/// Sends the log to standard error, one line a message whatever that holds.
void open();
/// "journal" if standard error leads there, or else "console".
const char* target();

/// Syslog's names for its levels, from "emerg" to "debug".
std::vector<std::string> level_names();
const char* level_name();
/// Throws std::invalid_argument for a name that is not among level_names().
void set_level(std::string_view name);

} // namespace segmentd::log
