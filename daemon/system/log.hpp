#pragma once

#include <string_view>

#include <fmt/core.h>

namespace segmentd::log {

enum class Level { info, warning, error };

/// To the journal under systemd, and otherwise to standard error.
void set_up();

/// Whatever `message` holds, it makes exactly one line.
void write(Level level, std::string_view message);

template <typename... Arguments>
void info(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
    write(Level::info, fmt::format(format, std::forward<Arguments>(arguments)...));
}

template <typename... Arguments>
void warning(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
    write(Level::warning, fmt::format(format, std::forward<Arguments>(arguments)...));
}

template <typename... Arguments>
void error(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
    write(Level::error, fmt::format(format, std::forward<Arguments>(arguments)...));
}

} // namespace segmentd::log
