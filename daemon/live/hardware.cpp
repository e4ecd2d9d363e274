#include "live/hardware.hpp"

#include "live/rack_plan.hpp"

#include <spdlog/spdlog.h>

namespace segmentd {
namespace {

std::string signal_name(const config::DisplayConfig& display, const gpio::Pin& pin) {
    std::string name = display.name + '_' + pin.name + (pin.chip > 0 ? std::to_string(pin.chip + 1) : "");
    if (pin.place)
        name += std::to_string(*pin.place);
    std::replace(name.begin(), name.end(), '-', '_');
    return name;
}

void log_requests(const std::string& display, const std::vector<gpio::Pin>& pins,
                  const std::vector<gpio::Line>& lines) {
    for (std::size_t pin = 0; pin < pins.size(); ++pin)
        spdlog::debug("{}: requesting {} line {}, which is {}", display, pins[pin].name, pins[pin].line.to_string(),
                      lines[pin].id());
}

} // namespace

Hardware::Hardware(bool simulate, const std::string& trace_path, const config::Config& config)
    : lines_(assemble(simulate, trace_path, config)) {}

Hardware::~Hardware() {
    if (probe_)
        probe_->inspect([](sim::Rack& /*rack*/, sim::VcdWriter* trace) {
            if (trace != nullptr && !trace->flush())
                spdlog::error("the trace is incomplete: its file could not be written");
        });
}

gpio::Backend& Hardware::assemble(bool simulate, const std::string& trace_path, const config::Config& config) {
    if (!simulate && trace_path.empty())
        return kernel_;

    std::unique_ptr<sim::VcdWriter> trace;
    if (!trace_path.empty()) {
        std::vector<std::string> signals;
        for (const auto& display : config.displays)
            for (const auto& pin : display.pins)
                signals.push_back(signal_name(display, pin));
        trace = std::make_unique<sim::VcdWriter>(trace_path, signals, clock_.now());
    }
    sim::Probe& probe = probe_.emplace(std::move(trace), simulate);
    return simulate ? tap_.emplace(board_.emplace(), clock_, probe) : tap_.emplace(kernel_, clock_, probe);
}

i2c::Backend& Hardware::assemble_buses() {
    if (!simulated())
        return kernel_buses_;
    return simulated_buses_.emplace(clock_, [this](const i2c::Target& target, Bytes bytes, Time time) {
        bool acknowledged = false;
        probe().inspect(
            [&](sim::Rack& rack, sim::VcdWriter* /*trace*/) { acknowledged = rack.deliver(target, bytes, time); });
        return acknowledged;
    });
}

// The simulated board has whatever lines are asked of it.
std::vector<gpio::DisplayPins> Hardware::pins_of(const config::Config& config) {
    std::vector<gpio::DisplayPins> all;
    for (const config::DisplayConfig& display : config.displays) {
        all.push_back({display.name, display.pins, display.setup.active_low});
        for (const gpio::Pin& pin : display.pins)
            if (board_)
                board_->provide(pin.line);
    }
    return all;
}

engine::Holdings Hardware::claim(const config::DisplayConfig& display) {
    engine::Holdings holdings;
    if (!display.pins.empty())
        holdings.lines = claim_lines(display);
    else if (simulated())
        attach_probe(display, {});
    for (const i2c::Target& target : display.targets)
        holdings.devices.push_back(devices_.claim(display.name, target));
    return holdings;
}

gpio::Claim Hardware::claim_lines(const config::DisplayConfig& display) {
    return pool_.claim(display.name, display.pins, display.setup.active_low, [&](const std::vector<gpio::Line>& lines) {
        log_requests(display.name, display.pins, lines);
        if (probe_ && !fixed_.contains(display.name))
            attach_probe(display, lines);
    });
}

// These are a chip's own, and rest high. A MAX7219's LOAD is requested low, and so must be left alone: it would rise
// again when it is freed, and latch the neighbour's data.
gpio::Claim Hardware::claim_deselecting(const config::DisplayConfig& display) {
    std::vector<gpio::Pin> pins = display.pins;
    std::erase_if(pins, [](const gpio::Pin& pin) { return pin.shareable || !pin.idle_level; });
    return pool_.claim(display.name, pins, display.setup.active_low,
                       [&](const std::vector<gpio::Line>& lines) { log_requests(display.name, pins, lines); });
}

void Hardware::forget(const std::string& name) {
    if (simulated())
        probe().inspect([&](sim::Rack& rack, sim::VcdWriter* /*trace*/) { rack.unplug(name); });
}

std::vector<gpio::Wire> Hardware::wires_of(const config::DisplayConfig& display) {
    if (!display.targets.empty())
        return gpio::wires_of_i2c_bus(display.targets.front().bus, lines_.survey());
    return gpio::wires_of(display.pins, lines_.survey());
}

std::vector<std::string> Hardware::wire_warnings_for(const config::DisplayConfig& display) {
    if (simulated() || display.pins.empty())
        return {};
    return gpio::bus_warnings(wires_of(display), gpio::read_bus_pins());
}

unsigned Hardware::number_of(const gpio::LineSpec& line) {
    const std::vector<gpio::ChipInfo> chips = lines_.survey();
    const gpio::Line found = gpio::locate(line, chips);
    return tap_.value().number_of(*found.chip, found.offset);
}

void Hardware::fix_wiring(const config::DisplayConfig& display) {
    fixed_.insert(display.name);
    if (!probe_)
        return;
    const std::vector<gpio::ChipInfo> chips = lines_.survey();
    std::vector<gpio::Line> lines;
    lines.reserve(display.pins.size());
    for (const gpio::Pin& pin : display.pins)
        lines.push_back(gpio::locate(pin.line, chips));
    attach_probe(display, lines);
}

void Hardware::attach_probe(const config::DisplayConfig& display, const std::vector<gpio::Line>& lines) {
    probe().inspect([&](sim::Rack& rack, sim::VcdWriter* trace) {
        std::vector<unsigned> numbers;
        for (std::size_t pin = 0; pin < lines.size(); ++pin) {
            const unsigned number = tap_.value().number_of(*lines[pin].chip, lines[pin].offset);
            numbers.push_back(number);
            if (trace != nullptr)
                trace->connect(signal_name(display, display.pins[pin]), number);
        }
        if (simulated())
            rack.plug(display.name, rack_plan(display, numbers));
    });
}

} // namespace segmentd
