#include "program/check.hpp"

#include "base/strings.hpp"
#include "config/source.hpp"
#include "gpio/gpiod.hpp"
#include "gpio/wires.hpp"

#include <algorithm>
#include <cstdio>

#include <spdlog/spdlog.h>

namespace segmentd {
namespace {

std::string describe_content(const display::Message& message) {
    using enum display::Message::Kind;
    if (message.kind == text)
        return "text " + quote(message.text);
    if (message.kind == clock)
        return "clock " + quote(message.text);
    if (message.kind == number)
        return fmt::format("number {}", message.number.value);
    if (message.kind == countdown_to)
        return "countdown to " + quote(message.text);
    if (message.kind == bar)
        return fmt::format("bar {}", message.number.value);
    return message.kind == pixels ? "picture" : "timer";
}

std::string describe_display(const config::DisplayConfig& display) {
    std::vector<std::string> facts{display.chip_name};
    if (const display::Matrix* matrix = display.wiring.matrix())
        facts.push_back(fmt::format("{} x {} pixels", matrix->width, matrix->height));
    else
        facts.push_back(fmt::format("{} digits", display.wiring.whole().width));
    for (const auto& [name, field] : display.wiring.fields())
        facts.push_back("field " + name);
    for (const auto& [name, leds] : display.wiring.named())
        facts.push_back("LED " + name);
    if (!display.keys.listed.empty())
        facts.push_back(display.keys.listed == display.keys.all ? "keys" : "keys " + join(display.keys.listed, " "));
    for (const display::Message& message : display.initial.messages)
        facts.push_back(describe_content(message) + (message.field.empty() ? "" : " in " + message.field));
    return join(facts);
}

void print_wires(const config::DisplayConfig& display, const std::vector<gpio::ChipInfo>& chips) {
    const std::vector<gpio::Wire> wires = display.targets.empty()
                                              ? gpio::wires_of(display.pins, chips)
                                              : gpio::wires_of_i2c_bus(display.targets.front().bus, chips);
    for (const std::string& row : gpio::tabulate(wires))
        fmt::print("  {}\n", row);
    for (const i2c::Target& target : display.targets)
        fmt::print("  address {:#x} on {}\n", target.address, target.bus);
}

bool is_on_this_board(const gpio::LineSpec& line, const std::vector<gpio::ChipInfo>& chips) {
    try {
        gpio::locate(line, chips);
        return true;
    } catch (const gpio::LineError&) {
        return false;
    }
}

// The device tree tells of this only on the Pi itself, and only once I²C is switched on.
void warn_of_lines_that_i2c_needs(const config::DisplayConfig& display, const config::Config& config,
                                  const std::vector<gpio::ChipInfo>& chips) {
    const std::vector<gpio::Wire> wires = gpio::wires_of(display.pins, chips);
    for (const config::DisplayConfig& other : config.displays) {
        if (other.targets.empty())
            continue;
        for (const gpio::Wire& needed : gpio::wires_of_i2c_bus(other.targets.front().bus, chips)) {
            const auto taken = std::ranges::find(wires, needed.header_pin, &gpio::Wire::header_pin);
            if (needed.header_pin != 0 && taken != wires.end())
                spdlog::warn("{}: {} line {} is the {} of the display {}, which will stop working; choose another line",
                             display.name, taken->name, taken->line, needed.name, quote(other.name));
        }
    }
}

void warn_of_doubtful_lines(const config::DisplayConfig& display, const std::vector<gpio::ChipInfo>& chips) {
    for (const gpio::Pin& pin : display.pins) {
        const std::string doubt = pin.line.doubt();
        if (!doubt.empty() && !is_on_this_board(pin.line, chips))
            spdlog::warn("{}: {} line {}: {}", display.name, pin.label(), pin.line.to_string(), doubt);
    }
}

} // namespace

int check_configuration(const Options& options) {
    const config::Source source{options.config, options.simulate};
    const config::Config config = source.load().config;
    try {
        source.check_cpu(config);
    } catch (const config::Error& error) {
        spdlog::warn("{}", error.what());
    }

    // The survey only reads the lines' names, and finds nothing on a machine that has none.
    const std::vector<gpio::ChipInfo> chips = gpio::Gpiod{}.survey();
    const gpio::BusPins bus_pins = gpio::read_bus_pins();
    for (const config::DisplayConfig& display : config.displays) {
        fmt::print("{}: {}\n", display.name, describe_display(display));
        print_wires(display, chips);
        if (const auto& advise = display.setup.chip->advise)
            for (const std::string& sentence : advise(display.setup.settings))
                fmt::print("  {}\n", sentence);
        std::fflush(stdout); // so that a display's warnings follow it, even in a pipe

        warn_of_doubtful_lines(display, chips);
        warn_of_lines_that_i2c_needs(display, config, chips);
        for (const std::string& warning : gpio::bus_warnings(gpio::wires_of(display.pins, chips), bus_pins))
            spdlog::warn("{}: {}", display.name, warning);
    }
    fmt::print("The configuration is valid{}.\n", config.displays.empty() ? ", but has no display" : "");
    return EXIT_SUCCESS;
}

} // namespace segmentd
