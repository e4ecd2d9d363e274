#include "wiring_test/subject.hpp"

#include "config/modules.hpp"

#include <algorithm>

#include <fmt/core.h>

namespace segmentd::wiring_test {
namespace {

bool should_have_pull_up(const config::DisplayConfig& display, const gpio::Pin& pin) {
    if (pin.use == gpio::Use::input || pin.place)
        return false;
    for (const config::Module& module : config::modules())
        if (module.name == display.module_name && module.has_pull_ups())
            return true;
    return std::ranges::any_of(display.setup.chip->pull_ups, [&](const chips::PullUps& inside) {
        return std::ranges::count(inside.chips, display.chip_name) != 0 &&
               std::ranges::count(inside.pins, pin.name) != 0;
    });
}

gpio::Line locate_pin(const gpio::Pin& pin, const std::vector<gpio::ChipInfo>& chips) {
    try {
        return gpio::locate(pin.line, chips);
    } catch (const gpio::LineError& error) {
        throw gpio::LineError(fmt::format("{} line {}: {}", pin.label(), pin.line.to_string(), error.what()));
    }
}

} // namespace

std::string TestedLine::place() const {
    return wire.header_pin != 0 ? fmt::format("header pin {}", wire.header_pin) : wire.line;
}

std::string TestedLine::name_and_place() const {
    return fmt::format("{} ({})", wire.name, place());
}

const std::string& Subject::kind() const {
    return display.module_name.empty() ? display.chip_name : display.module_name;
}

bool Subject::has_chip() const {
    return on_i2c() || !std::ranges::all_of(lines, &TestedLine::leads_to_leds);
}

// A register that does not work may hold any segments. A grid's line can bear all of them if the scan lights a whole
// grid too, or if the scan goes by segment, since the grid then has a resistor of its own.
bool Subject::may_hold_lit(const TestedLine& line) const {
    if (!line.leads_to_leds() || !has_chip())
        return true;
    const unsigned segments = display.setup.geometry().segments;
    const chips::Turn turn = display.setup.chip->scan_layout(display.setup.settings).turns.front();
    const bool spans_grids = turn.front() / segments != turn.back() / segments;
    return spans_grids || turn.size() == segments;
}

bool Subject::acknowledges() const {
    const chips::Settings& settings = display.setup.settings;
    const std::string_view key = chips::ack_setting().key;
    return on_i2c() || (settings.values.contains(key) && settings.flag(key));
}

std::vector<std::size_t> Subject::harmless_order() const {
    std::vector<std::size_t> order;
    for (const std::string_view chip_pin : {"", "stb", "data", "clk"}) {
        for (std::size_t index = 0; index < lines.size(); ++index) {
            const TestedLine& line = lines[index];
            const bool comes_first = line.leads_to_leds() || line.is_input();
            if (comes_first ? chip_pin.empty() : chip_pin == line.pin.name)
                order.push_back(index);
        }
    }
    return order;
}

Subject subject_of(const config::DisplayConfig& display, const std::vector<gpio::ChipInfo>& chips) {
    Subject subject{display, {}};
    std::set<std::string> seen;
    for (const gpio::Pin& pin : display.pins) {
        const gpio::Line line = locate_pin(pin, chips);
        if (seen.contains(line.id()))
            continue;
        seen.insert(line.id());
        const bool inverted = display.setup.active_low && pin.use != gpio::Use::input;
        subject.lines.push_back({.pin = pin,
                                 .wire = gpio::wire_of(pin, display.pins, chips),
                                 .rest_level = pin.idle_level != inverted,
                                 // An inverter always hides the chip.
                                 .expects_pull_up = !inverted && should_have_pull_up(display, pin),
                                 .slow = line.chip->slow});
    }
    return subject;
}

} // namespace segmentd::wiring_test
