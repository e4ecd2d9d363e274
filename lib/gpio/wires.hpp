#pragma once

#include "gpio/device_tree.hpp"
#include "gpio/sharing.hpp"

namespace segmentd::gpio {

/// One wire between the host and a display, as its owner needs to know it.
struct Wire {
    std::string name;        // "clk", or "stb 2" where each chip has its own
    std::string line;        // "GPIO17"
    unsigned header_pin = 0; // 0 unless the line is on a Raspberry Pi's header

    bool operator==(const Wire&) const = default;
};

/// The wire of one of `pins`. A line that is not among `chips` is taken to be what it would be on a Pi.
Wire wire_of(const Pin& pin, const std::vector<Pin>& pins, const std::vector<ChipInfo>& chips);
/// A wire that several chips share is listed once.
std::vector<Wire> wires_of(const std::vector<Pin>& pins, const std::vector<ChipInfo>& chips);

/// SDA and SCL of the I²C bus with this device file. Only a Pi's bus 1 is known to be on its header.
std::vector<Wire> wires_of_i2c_bus(const std::string& bus, const std::vector<ChipInfo>& chips);

/// A warning for each bus that would lose a pin to these wires.
std::vector<std::string> bus_warnings(const std::vector<Wire>& wires, const BusPins& bus_pins);

/// A line of text for each wire, in columns: "clk  GPIO17  header pin 11".
std::vector<std::string> tabulate(const std::vector<Wire>& wires);

} // namespace segmentd::gpio
