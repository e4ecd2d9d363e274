#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace segmentd {

/// Stops after `limit` + 1 bytes. Nothing if there is no such file; otherwise failure throws std::system_error.
std::optional<std::string> read_file(const std::string& path, std::size_t limit);

/// A reader, or a crash, sees the old contents or the new. Throws std::system_error.
void replace_file(const std::string& path, std::string_view contents);

} // namespace segmentd
