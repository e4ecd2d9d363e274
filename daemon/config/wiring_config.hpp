#pragma once

#include "config/document.hpp"
#include "display/wiring.hpp"

namespace segmentd::config {

/// Reads digits, segments, upside-down, leds and glyphs from a display's table. Without digits, each of
/// `usual_grids` is one.
display::Wiring read_wiring(const Value& table, Geometry geometry, const std::vector<unsigned>& usual_grids);

/// Displays and LEDs are named by their keys, which must be easy to type and fit an object path.
const std::string& checked_name(const Value& value);

} // namespace segmentd::config
