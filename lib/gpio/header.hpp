#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace segmentd::gpio {

// The 40-pin header of a Raspberry Pi. Pins count from 1, and GPIOs are Broadcom's numbers.

inline constexpr unsigned last_header_gpio = 27;

/// The header's gpiochip is known by its label, since its number differs between boards and kernels.
bool is_header_label(std::string_view label);

/// Nothing for a GPIO that is not on the header.
std::optional<unsigned> header_pin_of(unsigned gpio);
/// Nothing for a pin of the supply or ground, or one that does not exist.
std::optional<unsigned> gpio_on_header_pin(unsigned pin);
/// "GPIO17", "ground", "3.3 V" or "5 V". Empty if there is no such pin.
std::string name_of_header_pin(unsigned pin);

/// Whether the board itself has a resistor from this GPIO to 3.3 V.
bool has_fixed_pull_up(unsigned gpio);

} // namespace segmentd::gpio
