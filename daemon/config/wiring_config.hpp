#pragma once

#include "config/document.hpp"
#include "display/wiring.hpp"

namespace segmentd::config {

/// Reads digits, segments, upside-down, leds and glyphs from a display's table. Without digits, each of
/// `usual_grids` is one.
display::Wiring read_wiring(const Value& table, Geometry geometry, const std::vector<unsigned>& usual_grids);

/// Reads [grid, segment] or [row, column], each counted from 0 and below its limit.
std::pair<unsigned, unsigned> read_place(const Value& value, std::string_view first, unsigned first_limit,
                                         std::string_view second, unsigned second_limit);

/// Displays, LEDs and keys are named by their keys, which must be easy to type and fit an object path.
const std::string& checked_name(const Value& value);

} // namespace segmentd::config
