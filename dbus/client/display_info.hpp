#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <string>
#include <tuple>
#include <variant>
#include <vector>

namespace segmentd {

using Levels = std::vector<std::uint8_t>;
/// Of a message's key.
using Value = std::variant<bool, std::uint32_t, double, std::string, std::vector<std::uint32_t>>;
using Dictionary = std::map<std::string, Value>;

inline constexpr unsigned max_digits = 64;

/// The notification's id or 0, the field, the page, the ms that are left or have run, and whether it is paused.
using TimerInfo = std::tuple<std::uint32_t, std::string, std::string, std::uint64_t, bool>;

/// A display's properties at one moment. One that an older daemon lacks keeps its default.
struct DisplayInfo {
    std::string name;
    std::string chip;
    std::string state;
    std::string error;
    std::string text;
    std::string showing_text;
    unsigned chip_count = 1;
    unsigned grids = 0;
    unsigned segments = 0;
    unsigned width = 0;
    unsigned height = 0;
    unsigned led_levels = 0;
    unsigned scroll_ms = 0;
    std::uint8_t brightness = 0;
    std::uint8_t showing_brightness = 0;
    bool night_dimming = false;
    bool power = true;
    Levels leds;
    std::vector<std::vector<int>> digits;                        // indexes into leds
    std::map<std::string, std::vector<int>> named_leds;          // indexes into leds
    std::vector<int> pixels;                                     // indexes into leds, row by row; empty with no matrix
    std::map<std::string, std::pair<unsigned, unsigned>> fields; // the first and the last digit or column
    std::map<std::string, std::pair<unsigned, unsigned>> field_rows; // the first and the last; empty with no matrix
    std::vector<Dictionary> messages;                                // beneath the notifications
    std::vector<std::uint32_t> notifications;
    std::vector<TimerInfo> timers;
    std::map<std::string, std::uint64_t> statistics;
    std::vector<std::tuple<std::string, std::string, unsigned>> wires; // the name, the line and the header pin
    std::vector<std::string> wire_warnings;
    std::vector<std::pair<std::string, unsigned>> i2c_addresses; // each with its bus
    std::vector<std::string> keys;
    std::map<std::string, std::pair<unsigned, unsigned>> key_wiring; // empty if no keys are scanned
    bool simulated = false;

    bool has_notification(std::uint32_t id) const { return std::ranges::count(notifications, id) > 0; }
};

/// The table of properties. Each row has the name on the bus, the member that holds it, and the name under which
/// "segmentctl status --json" prints it as it is, or "".
template <typename Info, typename Row>
void for_each_property(Info& display, const Row& row) {
    row("Name", display.name, "name");
    row("Chip", display.chip, "chip");
    row("State", display.state, "state");
    row("Brightness", display.brightness, "brightness");
    row("Text", display.text, "text");
    row("ShowingText", display.showing_text, "showing-text");
    row("Error", display.error, "error");
    row("ChipCount", display.chip_count, "");
    row("Grids", display.grids, "grids");
    row("Segments", display.segments, "segments");
    row("Width", display.width, "width");
    row("Height", display.height, "height");
    row("LedLevels", display.led_levels, "led-levels");
    row("ScrollMs", display.scroll_ms, "scroll-ms");
    row("ShowingBrightness", display.showing_brightness, "");
    row("NightDimming", display.night_dimming, "night-dimming");
    row("Power", display.power, "power");
    row("Leds", display.leds, "leds");
    row("DigitWiring", display.digits, "");
    row("NamedLedWiring", display.named_leds, "");
    row("PixelWiring", display.pixels, "");
    row("Fields", display.fields, "");
    row("FieldRows", display.field_rows, "");
    row("Wires", display.wires, "");
    row("WireWarnings", display.wire_warnings, "wire-warnings");
    row("I2cAddresses", display.i2c_addresses, "");
    row("Messages", display.messages, "messages");
    row("Notifications", display.notifications, "notifications");
    row("Timers", display.timers, "");
    row("Statistics", display.statistics, "statistics");
    row("Keys", display.keys, "keys");
    row("KeyWiring", display.key_wiring, "");
}

} // namespace segmentd
