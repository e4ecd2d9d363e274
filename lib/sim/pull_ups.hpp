#pragma once

#include "sim/model.hpp"

#include <string_view>

namespace segmentd::sim {

/// Whether a simulated display of this chip pulls the pin up, inside the chip or on its board.
bool pulls_up(std::string_view chip, Pin pin);

} // namespace segmentd::sim
