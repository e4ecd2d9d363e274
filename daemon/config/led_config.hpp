#pragma once

#include "config/led_uses.hpp"
#include "display/surfaces/wiring.hpp"

namespace segmentd::config {

/// Reads leds from a display's table.
display::NamedLeds read_named_leds(const Value& table, LedUses& uses);

} // namespace segmentd::config
