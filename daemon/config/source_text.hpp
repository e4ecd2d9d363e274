#pragma once

#include <string>
#include <string_view>

namespace segmentd::config {

/// Turns a file as people save it into plain TOML with the same line numbers: ASCII, LF, no BOM and no comments.
/// Throws Error for what would be guesswork, and for what the TOML parser is not safe against.
std::string clean_source(std::string_view bytes, const std::string& file);

} // namespace segmentd::config
