#pragma once

#include "config/led_uses.hpp"
#include "config/wiring_config.hpp"

namespace segmentd::config {

/// Reads digits, segments and common-anode from a display's table.
std::vector<display::Digit> read_digits(const Value& table, const ChipRow& chips, LedUses& uses);

/// The value of one of glyphs. It may have h to n only if one of the digits has fourteen segments.
display::Glyph read_digit_glyph(const Value& value, const std::vector<display::Digit>& digits);

} // namespace segmentd::config
