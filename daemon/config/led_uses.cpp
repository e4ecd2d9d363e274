#include "config/led_uses.hpp"

#include "base/strings.hpp"
#include "config/wiring_config.hpp"

#include <fmt/core.h>

namespace segmentd::config {

unsigned LedUses::read_led(const Value& value) const {
    const auto [grid, segment] = read_place(value, "grid", geometry_.grids, "segment", geometry_.segments);
    return geometry_.led_at(grid, segment);
}

void LedUses::use(const Value& where, unsigned led, std::string by, bool yields) {
    if (!uses_[led].by.empty())
        where.fail(fmt::format("the LED [{}, {}] is used twice, as {} and as {}; free it in digits, segments or "
                               "matrix, or choose another",
                               led / geometry_.segments, led % geometry_.segments, uses_[led].by, by));
    uses_[led] = {std::move(by), yields};
}

void LedUses::use_for_name(const Value& named, unsigned led) {
    if (uses_[led].yields)
        uses_[led] = {};
    use(named, led, "the LED " + quote(named.key()));
}

} // namespace segmentd::config
