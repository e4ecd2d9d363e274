#pragma once

#include "display/layout.hpp"

namespace segmentd::display {

/// As much of the message's decimals and unit as fits, but every whole digit; all dashes if those do not.
Layout lay_out_number(const Message& message, const Wiring& wiring);

} // namespace segmentd::display
