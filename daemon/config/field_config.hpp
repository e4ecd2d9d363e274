#pragma once

#include "config/document.hpp"
#include "display/surfaces/wiring.hpp"

namespace segmentd::config {

/// Reads fields from a display's table, and adds them to its wiring.
void read_fields(const Value& table, display::Wiring& wiring);

} // namespace segmentd::config
