#pragma once

#include <string_view>

#include <fmt/core.h>

namespace segmentd::log {

enum class Level { info, warning, error };

/// To standard error, with the level in the form that the journal reads. Whatever `message` holds, it makes one line.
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
