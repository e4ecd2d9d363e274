#pragma once

#include "bus/property.hpp"
#include "live/live_display.hpp"

namespace segmentd::bus {

/// The properties of io.segmentd1.Display.
const std::vector<Property<LiveDisplay>>& display_properties();

} // namespace segmentd::bus
