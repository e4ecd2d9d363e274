#include "live/hardware.hpp"

#include "live/rack_plan.hpp"

#include <spdlog/spdlog.h>

namespace segmentd {
namespace {

std::string signal_name(const config::DisplayConfig& display, const gpio::Pin& pin) {
    std::string name = display.name + '_' + pin.name + (pin.chip > 0 ? std::to_string(pin.chip + 1) : "");
    std::replace(name.begin(), name.end(), '-', '_');
    return name;
}

} // namespace

Hardware::Hardware(bool simulate, const std::string& trace_path, const config::Config& config)
    : pool_(assemble(simulate, trace_path, config)) {}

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
    gpio::Backend& lines = simulate ? static_cast<gpio::Backend&>(board_.emplace()) : kernel_;
    return tap_.emplace(lines, clock_, probe_.emplace(std::move(trace), simulate));
}

gpio::Claim Hardware::claim(const config::DisplayConfig& display) {
    if (board_)
        for (const auto& pin : display.pins)
            board_->provide(pin.line);
    return pool_.claim(display.name, display.pins, display.setup.active_low, [&](const std::vector<gpio::Line>& lines) {
        for (std::size_t pin = 0; pin < lines.size(); ++pin)
            spdlog::debug("{}: requesting {} line {}, which is {}", display.name, display.pins[pin].name,
                          display.pins[pin].line.to_string(), lines[pin].id());
        if (probe_)
            attach_probe(display, lines);
    });
}

void Hardware::forget(const std::string& name) {
    if (simulated())
        probe().inspect([&](sim::Rack& rack, sim::VcdWriter* /*trace*/) { rack.unplug(name); });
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
