#pragma once

#include "live/hardware.hpp"

namespace segmentd {

/// Gives a simulated display, its wires or its gpiochip a fault, such as "noise" or "swapped:clk,data".
/// Throws display::InvalidArgument, and has then changed nothing.
void inject_fault(std::string_view fault, const config::DisplayConfig& display, Hardware& hardware);

} // namespace segmentd
