#pragma once

#include <poll.h>
#include <string_view>
#include <unistd.h>

namespace segmentd {

/// Ready once nobody reads standard output any more, which a program with nothing to write would never find out.
inline constexpr pollfd output_closed{STDOUT_FILENO, 0, 0};
inline constexpr pollfd input_ready{STDIN_FILENO, POLLIN, 0};

/// A line on standard error, under the program's name.
void note(std::string_view text);

/// Throws if anything that was printed could not be written.
void flush_output();

/// The value of an environment variable, or "".
std::string_view environment(const char* variable);

} // namespace segmentd
