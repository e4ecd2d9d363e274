#pragma once

#include "config/document.hpp"
#include "engine/channel.hpp"
#include "gpio/line_pool.hpp"

namespace segmentd::config {

/// The chip's name, as one that the table knows.
std::string read_chip_name(const Value& value);

/// The keys that give the chip its lines, or its place on an I²C bus.
std::vector<std::string> line_keys(const chips::Chip& chip);

struct Chips {
    engine::ChannelSetup setup;
    std::vector<gpio::Pin> pins; // chip by chip, and then the lines that lead to LEDs
    std::vector<i2c::Target> targets{};
};

/// Reads the chip's own settings and its pins or addresses, with gpiochip, active-low and refresh-ms.
Chips read_chips(const Value& table, const chips::Chip& chip);

} // namespace segmentd::config
