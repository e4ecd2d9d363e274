#include "gpio/sharing.hpp"

#include <fmt/core.h>

namespace segmentd::gpio {

std::string objection_to_sharing(const PinInUse& first, const PinInUse& second) {
    if (!first.pin.shareable || !second.pin.shareable || first.pin.name != second.pin.name)
        return fmt::format("is used twice: it is also display.{}.{}; choose another line", first.display,
                           first.pin.label());
    if (first.active_low != second.active_low)
        return fmt::format("is shared with display.{}, so active-low must be the same", first.display);
    return "";
}

} // namespace segmentd::gpio
