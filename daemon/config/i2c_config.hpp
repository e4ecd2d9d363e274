#pragma once

#include "chips/chip.hpp"
#include "config/document.hpp"
#include "i2c/backend.hpp"

namespace segmentd::config {

/// Reads i2c and address from a display's table: a target for each of its chips.
std::vector<i2c::Target> read_i2c_targets(const Value& table, const chips::Addresses& addresses);

/// Fails if the display of this table has a target that the display called `other` has too.
void check_targets_are_free(const Value& table, const std::vector<i2c::Target>& targets, const std::string& other,
                            const std::vector<i2c::Target>& others_targets);

} // namespace segmentd::config
