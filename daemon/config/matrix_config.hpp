#pragma once

#include "config/led_uses.hpp"
#include "config/wiring_config.hpp"

namespace segmentd::config {

/// Reads the value of matrix: a row of blocks, one for each chip.
display::Matrix read_matrix(const Value& value, const ChipRow& chips, LedUses& uses);

/// The value of one of glyphs, as columns that are centred on a matrix of this height.
std::vector<display::Cell> read_pixel_glyph(const Value& value, unsigned height);

} // namespace segmentd::config
