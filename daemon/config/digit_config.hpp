#pragma once

#include "config/led_uses.hpp"
#include "config/wiring_config.hpp"

namespace segmentd::config {

/// Reads digits, segments and common-anode from a display's table.
std::vector<display::Digit> read_digits(const Value& table, const ChipRow& chips, LedUses& uses);

/// The value of one of glyphs.
display::Glyph read_digit_glyph(const Value& value);

} // namespace segmentd::config
