#pragma once

#include "config/config.hpp"

namespace segmentd::wiring_test {

// The other configurations that are worth trying when a display does not work.

/// Nothing if the display has no clock of its own to set.
std::optional<unsigned> clock_khz_of(const config::DisplayConfig& display);
config::DisplayConfig with_clock(config::DisplayConfig display, unsigned khz);
/// The configured clock, and then ever slower ones. Empty if the display has no clock to set.
std::vector<unsigned> clocks_to_try(const config::DisplayConfig& display);

/// Whether the display is unharmed by whatever nonsense its wires may carry in a wrong order.
bool may_reorder(const config::DisplayConfig& display);
/// The display with its wires in each other order, plain swaps first. Empty unless may_reorder().
std::vector<config::DisplayConfig> other_orders(const config::DisplayConfig& display);

/// The lines of configuration that turn `configured` into `variant`, such as "clk = 24".
std::vector<std::string> changed_lines(const config::DisplayConfig& configured, const config::DisplayConfig& variant);

} // namespace segmentd::wiring_test
