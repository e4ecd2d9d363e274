#include "gpio/wires.hpp"

#include "base/strings.hpp"
#include "gpio/header.hpp"

#include <algorithm>

#include <fmt/core.h>

namespace segmentd::gpio {
namespace {

std::optional<unsigned> header_gpio_of(const LineSpec& spec, const std::vector<ChipInfo>& chips) {
    try {
        const Line line = locate(spec, chips);
        if (is_header_label(line.chip->label))
            return line.offset;
        return std::nullopt;
    } catch (const LineError&) {
        return spec.header_offset();
    }
}

const char* name_of_bus(SerialBus bus) {
    if (bus == SerialBus::i2c)
        return "I²C";
    if (bus == SerialBus::spi)
        return "SPI";
    return "the serial port (UART)";
}

} // namespace

Wire wire_of(const Pin& pin, const std::vector<Pin>& pins, const std::vector<ChipInfo>& chips) {
    Wire wire{pin.label(), pin.line.to_string()};
    const auto is_namesake = [&](const Pin& other) { return other.label() == pin.label() && other.line != pin.line; };
    if (std::ranges::any_of(pins, is_namesake))
        wire.name += fmt::format(" {}", pin.chip + 1);
    if (const std::optional<unsigned> gpio = header_gpio_of(pin.line, chips))
        wire.header_pin = header_pin_of(*gpio).value_or(0);
    return wire;
}

std::vector<Wire> wires_of(const std::vector<Pin>& pins, const std::vector<ChipInfo>& chips) {
    std::vector<Wire> wires;
    for (const Pin& pin : pins) {
        const Wire wire = wire_of(pin, pins, chips);
        if (std::ranges::count(wires, wire) == 0)
            wires.push_back(wire);
    }
    return wires;
}

std::vector<Wire> wires_of_i2c_bus(const std::string& bus, const std::vector<ChipInfo>& chips) {
    const auto may_be_the_header = [](const ChipInfo& chip) { return chip.error != 0 || is_header_label(chip.label); };
    const bool may_be_a_pi = chips.empty() || std::ranges::any_of(chips, may_be_the_header);
    if (may_be_a_pi && bus == "/dev/i2c-1")
        return {{"SDA", "GPIO2", 3}, {"SCL", "GPIO3", 5}};
    return {{"SDA", printable(bus)}, {"SCL", printable(bus)}};
}

std::vector<std::string> bus_warnings(const std::vector<Wire>& wires, const BusPins& bus_pins) {
    std::map<SerialBus, std::vector<std::string>> taken;
    for (const Wire& wire : wires) {
        const std::optional<unsigned> gpio = gpio_on_header_pin(wire.header_pin);
        if (gpio && bus_pins.contains(*gpio))
            taken[bus_pins.at(*gpio)].push_back(fmt::format("GPIO{} ({})", *gpio, wire.name));
    }
    std::vector<std::string> warnings;
    warnings.reserve(taken.size());
    for (const auto& [bus, lines] : taken)
        warnings.push_back(fmt::format("{} is switched on, and stops working when this display takes {}; choose other "
                                       "lines, or switch it off in raspi-config",
                                       name_of_bus(bus), join_with_and(lines)));
    return warnings;
}

std::vector<std::string> tabulate(const std::vector<Wire>& wires) {
    std::size_t name_width = 0;
    std::size_t line_width = 0;
    for (const Wire& wire : wires) {
        name_width = std::max(name_width, wire.name.size());
        line_width = std::max(line_width, wire.line.size());
    }
    std::vector<std::string> rows;
    for (const Wire& wire : wires) {
        const std::string place = wire.header_pin != 0 ? fmt::format("header pin {}", wire.header_pin) : "";
        const std::string row = fmt::format("{:{}}  {:{}}  {}", wire.name, name_width, wire.line, line_width, place);
        rows.emplace_back(trim(row));
    }
    return rows;
}

} // namespace segmentd::gpio
