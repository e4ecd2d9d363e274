#pragma once

#include "config/led_uses.hpp"
#include "config/wiring_config.hpp"

namespace segmentd::config {

/// Reads matrix and stack from a display's table: rows of blocks, one for each chip.
display::Matrix read_matrix(const Value& table, const ChipRow& chips, LedUses& uses);

/// The value of one of glyphs.
display::PixelGlyph read_pixel_glyph(const Value& value, unsigned matrix_height);

} // namespace segmentd::config
