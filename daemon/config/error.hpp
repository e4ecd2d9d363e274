#pragma once

#include <stdexcept>
#include <string>

namespace segmentd::config {

/// A file cannot be used. The message gives the file, the line, the key and what is allowed.
struct Error : std::runtime_error {
    using std::runtime_error::runtime_error;

    Error(const std::string& file, std::size_t line, const std::string& problem)
        : std::runtime_error(file + ':' + std::to_string(line) + ": " + problem), line(line) {}

    std::size_t line = 0;
};

} // namespace segmentd::config
