#pragma once

#include "config/content_config.hpp"
#include "config/key_config.hpp"
#include "engine/engine.hpp"
#include "gpio/line_pool.hpp"

namespace segmentd::config {

inline constexpr std::size_t max_file_bytes = 1 << 20;

struct DisplayConfig {
    std::string name;
    std::string chip_name;
    std::string module_name; // empty if the chip was named instead
    engine::ChannelSetup setup;
    std::vector<gpio::Pin> pins;
    std::vector<i2c::Target> targets; // for chips on an I²C bus
    bool keep_on_exit = false;
    std::optional<std::string> exit_text;
    display::Wiring wiring;
    KeyNames keys;
    Initial initial;
    display::Preferences preferences;

    bool operator==(const DisplayConfig&) const = default;
};

struct Config {
    std::vector<DisplayConfig> displays;
    engine::RealTimeOptions realtime;
    std::size_t cpu_line = 0; // of the file

    /// Null if there is no such display.
    const DisplayConfig* find(const std::string& name) const;
    bool operator==(const Config&) const = default;
};

/// `file` is only for messages. Throws Error.
Config parse(std::string_view bytes, const std::string& file);

/// The text of a configuration with one display of each chip. Bare LEDs have no chip, and are left out.
std::string one_of_each_chip();

} // namespace segmentd::config
