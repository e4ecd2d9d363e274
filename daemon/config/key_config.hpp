#pragma once

#include "chips/chip.hpp"
#include "config/document.hpp"

namespace segmentd::config {

/// Empty for a display whose keys are not read.
struct KeyNames {
    std::vector<std::string> all;    // row by row, with ROW-COLUMN for those that have no name
    std::vector<std::string> listed; // the named ones, or else all

    bool operator==(const KeyNames&) const = default;
};

/// Whether a display's table turns the key scan on.
bool reads_keys(const Value& table);
KeyNames read_key_names(const Value& table, const chips::KeyMatrix& matrix);

} // namespace segmentd::config
