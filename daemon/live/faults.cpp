#include "live/faults.hpp"

#include "base/strings.hpp"
#include "display/limits.hpp"

#include <fmt/core.h>

namespace segmentd {
namespace {

/// The numbers of the display's lines, by the names of their wires.
std::map<std::string, unsigned> lines_by_wire(const config::DisplayConfig& display, Hardware& hardware) {
    if (display.pins.empty())
        throw display::InvalidArgument("the display has no lines of its own, so it takes only the faults of its bus");
    std::map<std::string, unsigned> lines;
    try {
        for (const gpio::Pin& pin : display.pins)
            lines[gpio::wire_of(pin, display.pins, {}).name] = hardware.number_of(pin.line);
    } catch (const gpio::LineError& error) {
        throw display::InvalidArgument(error.what());
    }
    return lines;
}

/// The lines of the `count` wires that a fault such as "joined:clk,data" names.
std::vector<unsigned> lines_named_in(std::string_view fault, std::size_t count, const config::DisplayConfig& display,
                                     Hardware& hardware) {
    const std::map<std::string, unsigned> known = lines_by_wire(display, hardware);
    const std::vector<std::string> names = split_at(std::string{fault.substr(fault.find(':') + 1)}, ',');
    if (names.size() != count || (count == 2 && names[0] == names[1]))
        throw display::InvalidArgument(
            fmt::format("the fault {} must name {}", quote(fault), count == 1 ? "one wire" : "two different wires"));
    std::vector<unsigned> lines;
    for (const std::string& name : names) {
        if (!known.contains(name))
            throw display::InvalidArgument(
                fmt::format("there is no wire {}; the display has {}", quote(name), join_with_and(keys_of(known))));
        lines.push_back(known.at(name));
    }
    return lines;
}

// Each of these returns false for a fault that is not of its kind.

bool inject_into_chips(std::string_view fault, const config::DisplayConfig& display, Hardware& hardware) {
    const auto for_each_model = [&](const std::function<void(sim::Model&)>& use) {
        hardware.probe().inspect([&](sim::Rack& rack, sim::VcdWriter* /*trace*/) {
            // A display that has never had its lines has no models.
            if (const sim::Rack::Socket* socket = rack.find(display.name))
                for (const auto& model : socket->models)
                    use(*model);
        });
    };
    if (fault == "power-loss")
        for_each_model([&](sim::Model& model) { model.lose_power(hardware.now()); });
    else if (fault == "noise")
        for_each_model([&](sim::Model& model) { model.take_noise(hardware.now()); });
    else if (fault == "disconnect" || fault == "connect")
        for_each_model([&](sim::Model& model) { model.set_connected(fault == "connect", hardware.now()); });
    else if (fault == "lose-ack")
        for_each_model([](sim::Model& model) { model.lose_next_ack(); });
    else if (fault == "slow-lines")
        for_each_model([](sim::Model& model) { model.set_slow_lines(true); });
    else
        return false;
    return true;
}

bool inject_into_gpiochip(std::string_view fault, const config::DisplayConfig& display, Hardware& hardware) {
    const auto gpiochip = [&]() -> sim::Board::Chip& {
        if (display.pins.empty())
            throw display::InvalidArgument("the display has no lines, and so no gpiochip");
        return hardware.board().provide(display.pins.front().line);
    };
    if (fault == "unplug" || fault == "plug")
        gpiochip().unplugged = fault == "unplug";
    else if (fault == "drift")
        gpiochip().drifts = true;
    else if (fault == "hang")
        gpiochip().hung = true;
    else
        return false;
    return true;
}

bool inject_into_bus(std::string_view fault, const config::DisplayConfig& display, Hardware& hardware) {
    const std::optional<sim::I2cBuses::Fault> bus_fault = sim::I2cBuses::fault_named(fault);
    if (!bus_fault || display.targets.empty())
        return false;
    hardware.buses().set_fault(display.targets.front().bus, *bus_fault);
    return true;
}

bool inject_into_wires(std::string_view fault, const config::DisplayConfig& display, Hardware& hardware) {
    sim::Probe& probe = hardware.probe();
    if (fault.starts_with("stuck-high:") || fault.starts_with("stuck-low:")) {
        const unsigned line = lines_named_in(fault, 1, display, hardware).front();
        const bool level = fault.starts_with("stuck-high:");
        probe.alter([&](sim::Cable& cable) { cable.stick(line, level, hardware.now()); });
    } else if (fault.starts_with("cut:")) {
        const unsigned line = lines_named_in(fault, 1, display, hardware).front();
        probe.alter([&](sim::Cable& cable) { cable.cut(line); });
    } else if (fault.starts_with("joined:")) {
        const std::vector<unsigned> lines = lines_named_in(fault, 2, display, hardware);
        probe.alter([&](sim::Cable& cable) { cable.join(lines[0], lines[1], hardware.now()); });
    } else if (fault.starts_with("swapped:")) {
        const std::vector<unsigned> lines = lines_named_in(fault, 2, display, hardware);
        probe.alter([&](sim::Cable& cable) { cable.swap_ends(lines[0], lines[1], hardware.now()); });
    } else if (fault == "level-shifter") {
        for (const auto& wire : lines_by_wire(display, hardware))
            probe.alter([&](sim::Cable& cable) { cable.buffer(wire.second); });
    } else if (fault == "long-wires") {
        for (const auto& wire : lines_by_wire(display, hardware))
            probe.alter([&](sim::Cable& cable) { cable.lengthen(wire.second); });
    } else if (fault == "mend") {
        for (const auto& wire : lines_by_wire(display, hardware))
            probe.alter([&](sim::Cable& cable) { cable.mend(wire.second, hardware.now()); });
    } else {
        return false;
    }
    return true;
}

} // namespace

void inject_fault(std::string_view fault, const config::DisplayConfig& display, Hardware& hardware) {
    for (const auto inject : {inject_into_chips, inject_into_gpiochip, inject_into_bus, inject_into_wires}) {
        const bool done = inject(fault, display, hardware);
        if (done)
            return;
    }
    throw display::InvalidArgument(
        fmt::format("there is no fault {}; allowed are power-loss, noise, disconnect, connect, lose-ack, slow-lines, "
                    "unplug, plug, drift, hang, stuck-high:WIRE, stuck-low:WIRE, cut:WIRE, joined:WIRE,WIRE, "
                    "swapped:WIRE,WIRE, level-shifter, long-wires and mend; and on I2C, i2c-off, no-i2c-dev, "
                    "no-permission, kernel-driver, stuck-bus and mend-bus",
                    quote(fault)));
}

} // namespace segmentd
