#pragma once

#include "display/surfaces/surface.hpp"

namespace segmentd::display {

/// As much of the message's decimals, prefix and unit as fits, but every whole digit; all dashes if those do not.
Layout lay_out_number(const Message& message, const Surface& surface, std::optional<Font> font, char decimal_mark);

} // namespace segmentd::display
