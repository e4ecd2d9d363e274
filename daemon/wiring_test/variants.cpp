#include "wiring_test/variants.hpp"

#include "base/strings.hpp"

#include <algorithm>

#include <fmt/core.h>

namespace segmentd::wiring_test {
namespace {

constexpr std::string_view clock_key = "clock-khz";
constexpr unsigned slowest_khz = 10; // an AiP1642 can still be scanned

/// The lines that a key gives: one for each chip, or one for all.
std::vector<gpio::LineSpec> lines_of_key(const config::DisplayConfig& display, const std::string& key) {
    std::vector<gpio::LineSpec> lines;
    for (const gpio::Pin& pin : display.pins)
        if (pin.name == key)
            lines.push_back(pin.line);
    if (std::ranges::count(lines, lines.front()) == std::ssize(lines))
        lines.resize(1);
    return lines;
}

/// The keys of the chip's inputs. A line that the display drives for its keys must never become an output.
std::vector<std::string> movable_keys(const config::DisplayConfig& display) {
    std::vector<std::string> keys;
    for (const gpio::Pin& pin : display.pins)
        if (pin.chip == 0 && pin.use != gpio::Use::input && !pin.place)
            keys.push_back(pin.name);
    return keys;
}

/// Each key takes the lines of the key at its place in `sources`. Nothing if one has more lines than the other.
std::optional<config::DisplayConfig> reordered(const config::DisplayConfig& display,
                                               const std::vector<std::string>& keys,
                                               const std::vector<std::string>& sources) {
    config::DisplayConfig variant = display;
    for (std::size_t i = 0; i < keys.size(); ++i) {
        const std::vector<gpio::LineSpec> lines = lines_of_key(display, sources[i]);
        if (lines.size() != lines_of_key(display, keys[i]).size())
            return std::nullopt;
        for (gpio::Pin& pin : variant.pins)
            if (pin.name == keys[i])
                pin.line = lines[pin.chip % lines.size()];
    }
    return variant;
}

std::vector<std::string> moved_keys(const config::DisplayConfig& configured, const config::DisplayConfig& variant) {
    std::vector<std::string> keys;
    for (const std::string& key : movable_keys(configured))
        if (lines_of_key(variant, key) != lines_of_key(configured, key))
            keys.push_back(key);
    return keys;
}

std::string as_written(const gpio::LineSpec& line) {
    if (line.offset && !line.names_its_chip)
        return std::to_string(*line.offset);
    return quote(line.to_string());
}

std::string as_written(const std::vector<gpio::LineSpec>& lines) {
    std::vector<std::string> items;
    items.reserve(lines.size());
    for (const gpio::LineSpec& line : lines)
        items.push_back(as_written(line));
    return items.size() == 1 ? items.front() : '[' + join(items) + ']';
}

} // namespace

std::optional<unsigned> clock_khz_of(const config::DisplayConfig& display) {
    if (!display.setup.settings.values.contains(clock_key))
        return std::nullopt;
    return display.setup.settings.whole(clock_key);
}

config::DisplayConfig with_clock(config::DisplayConfig display, unsigned khz) {
    display.setup.settings.values.at(clock_key) = khz;
    return display;
}

std::vector<unsigned> clocks_to_try(const config::DisplayConfig& display) {
    const std::optional<unsigned> configured = clock_khz_of(display);
    if (!configured)
        return {};
    std::vector<unsigned> clocks{*configured};
    if (*configured / 5 >= 2 * slowest_khz)
        clocks.push_back(*configured / 5);
    if (*configured > slowest_khz)
        clocks.push_back(slowest_khz);
    return clocks;
}

// A driver chip limits its LEDs' current whatever it is sent, and so does a register with a resistor for each LED.
// Where the host scans bare LEDs, only the driver's own pictures keep within the limits.
bool may_reorder(const config::DisplayConfig& display) {
    if (display.setup.chip->led_lines.empty())
        return true;
    return display.setup.keeps_picture() && !display.setup.lines_drive_leds();
}

std::vector<config::DisplayConfig> other_orders(const config::DisplayConfig& display) {
    if (!may_reorder(display))
        return {};
    std::vector<std::string> keys = movable_keys(display);
    std::ranges::sort(keys);

    std::vector<config::DisplayConfig> variants;
    std::vector<std::string> sources = keys;
    for (bool more = true; more; more = std::ranges::next_permutation(sources).found) {
        const std::optional<config::DisplayConfig> variant = reordered(display, keys, sources);
        if (variant && sources != keys)
            variants.push_back(*variant);
    }
    // By the alphabet, the usual swap of clk and data is the first of the plain ones.
    const auto rank = [&](const config::DisplayConfig& variant) {
        const std::vector<std::string> moved = moved_keys(display, variant);
        return std::pair{moved.size(), moved};
    };
    std::ranges::stable_sort(variants, {}, rank);
    return variants;
}

std::vector<std::string> changed_lines(const config::DisplayConfig& configured, const config::DisplayConfig& variant) {
    std::vector<std::string> lines;
    for (const std::string& key : moved_keys(configured, variant))
        lines.push_back(fmt::format("{} = {}", key, as_written(lines_of_key(variant, key))));
    const std::optional<unsigned> khz = clock_khz_of(variant);
    if (khz && khz != clock_khz_of(configured))
        lines.push_back(fmt::format("{} = {}", clock_key, *khz));
    return lines;
}

} // namespace segmentd::wiring_test
