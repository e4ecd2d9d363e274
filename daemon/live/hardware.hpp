#pragma once

#include "config/config.hpp"
#include "gpio/gpiod.hpp"
#include "gpio/wires.hpp"
#include "i2c/device_pool.hpp"
#include "i2c/i2c_dev.hpp"
#include "sim/board.hpp"
#include "sim/i2c_buses.hpp"
#include "sim/probe.hpp"

namespace segmentd {

/// The lines and I²C buses that this run uses, real or simulated. Lines may be traced.
class Hardware {
public:
    /// The trace covers the displays in `config`. Throws std::system_error if it cannot be written.
    Hardware(bool simulate, const std::string& trace_path, const config::Config& config);
    ~Hardware();

    // As in gpio::LinePool.
    void expect(const config::Config& config) { pool_.expect(pins_of(config)); }
    std::set<std::string> linked_to(std::set<std::string> displays, const config::Config& next) {
        return pool_.linked_to(std::move(displays), pins_of(next));
    }

    /// Only for a display that is expected. Throws gpio::LineError or i2c::DeviceError.
    engine::Holdings claim(const config::DisplayConfig& display);
    /// Claims just the lines that keep a display's chips from listening. Throws gpio::LineError.
    gpio::Claim claim_deselecting(const config::DisplayConfig& display);
    /// The display is no longer configured, so its models leave their lines.
    void forget(const std::string& name);

    /// Where each of the display's wires goes.
    std::vector<gpio::Wire> wires_of(const config::DisplayConfig& display);
    /// A warning for each bus that the display's lines would stop. The simulated board has none.
    std::vector<std::string> wire_warnings_for(const config::DisplayConfig& display);
    /// For the wiring test, which takes lines one by one.
    gpio::Backend& lines() { return lines_; }

    /// The time of edges, and so of the models.
    Time now() { return clock_.now(); }

    bool simulated() const { return board_.has_value(); }
    // Only when simulated.
    sim::Board& board() { return board_.value(); }
    sim::I2cBuses& buses() { return simulated_buses_.value(); }
    sim::Probe& probe() { return probe_.value(); }
    /// The number that a simulated line's edges carry. Throws gpio::LineError.
    unsigned number_of(const gpio::LineSpec& line);
    /// Wires up the display's models and trace now. They stay so, whatever lines are later claimed in its name.
    void fix_wiring(const config::DisplayConfig& display);

private:
    gpio::Backend& assemble(bool simulate, const std::string& trace_path, const config::Config& config);
    i2c::Backend& assemble_buses();
    gpio::Claim claim_lines(const config::DisplayConfig& display);
    std::vector<gpio::DisplayPins> pins_of(const config::Config& config);
    void attach_probe(const config::DisplayConfig& display, const std::vector<gpio::Line>& lines);

    MonotonicClock clock_;
    gpio::Gpiod kernel_;
    std::optional<sim::Board> board_;
    std::optional<sim::Probe> probe_;
    std::optional<sim::Tap> tap_;
    gpio::Backend& lines_;
    gpio::LinePool pool_{lines_};
    i2c::I2cDev kernel_buses_;
    std::optional<sim::I2cBuses> simulated_buses_;
    i2c::DevicePool devices_{assemble_buses()};
    std::set<std::string> fixed_; // the displays that fix_wiring() has been called for
};

} // namespace segmentd
