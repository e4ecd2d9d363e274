#pragma once

#include <filesystem>
#include <map>
#include <string>

namespace segmentd::gpio {

inline constexpr const char* host_device_tree = "/sys/firmware/devicetree/base";

enum class SerialBus { i2c, spi, uart };
/// The bus that has each of a Pi's GPIOs.
using BusPins = std::map<unsigned, SerialBus>;

/// The GPIOs of the buses that are switched on. The kernel shows these lines as free, and lets anyone take them over.
/// Empty on any board but a Pi, and where the tree cannot be read.
BusPins read_bus_pins(const std::filesystem::path& tree = host_device_tree);

/// Such as "Raspberry Pi 4 Model B Rev 1.4", or "" if it is not known.
std::string read_board_model(const std::filesystem::path& tree = host_device_tree);

} // namespace segmentd::gpio
