#include "gpio/header.hpp"

#include "base/strings.hpp"

#include <array>

namespace segmentd::gpio {
namespace {

// clang-format off
constexpr std::array<std::string_view, 40> header_pins{
    "3.3 V",  "5 V",    // 1 and 2
    "GPIO2",  "5 V",
    "GPIO3",  "ground",
    "GPIO4",  "GPIO14",
    "ground", "GPIO15",
    "GPIO17", "GPIO18", // 11 and 12
    "GPIO27", "ground",
    "GPIO22", "GPIO23",
    "3.3 V",  "GPIO24",
    "GPIO10", "ground",
    "GPIO9",  "GPIO25", // 21 and 22
    "GPIO11", "GPIO8",
    "ground", "GPIO7",
    "GPIO0",  "GPIO1",
    "GPIO5",  "ground",
    "GPIO6",  "GPIO12", // 31 and 32
    "GPIO13", "ground",
    "GPIO19", "GPIO16",
    "GPIO26", "GPIO20",
    "ground", "GPIO21",
};
// clang-format on

} // namespace

bool is_header_label(std::string_view label) {
    return label == "pinctrl-bcm2835" || label == "pinctrl-bcm2711" || label == "pinctrl-rp1";
}

std::optional<unsigned> header_pin_of(unsigned gpio) {
    const std::string name = "GPIO" + std::to_string(gpio);
    for (unsigned pin = 1; pin <= header_pins.size(); ++pin)
        if (header_pins[pin - 1] == name)
            return pin;
    return std::nullopt;
}

std::optional<unsigned> gpio_on_header_pin(unsigned pin) {
    const std::string name = name_of_header_pin(pin);
    if (!name.starts_with("GPIO"))
        return std::nullopt;
    return parse_unsigned(name.substr(4));
}

std::string name_of_header_pin(unsigned pin) {
    if (pin == 0 || pin > header_pins.size())
        return "";
    return std::string{header_pins[pin - 1]};
}

bool has_fixed_pull_up(unsigned gpio) {
    return gpio == 2 || gpio == 3; // 1.8 kΩ, for I²C
}

} // namespace segmentd::gpio
