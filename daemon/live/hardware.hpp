#pragma once

#include "config/config.hpp"
#include "gpio/gpiod.hpp"
#include "sim/board.hpp"
#include "sim/probe.hpp"

namespace segmentd {

/// The lines that this run uses: real or simulated, traced or not.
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

    /// Only for a display that is expected. Throws gpio::LineError.
    gpio::Claim claim(const config::DisplayConfig& display);
    /// Claims just the lines that keep a display's chips from listening. Throws gpio::LineError.
    gpio::Claim claim_deselecting(const config::DisplayConfig& display);
    /// The display is no longer configured, so its models leave their lines.
    void forget(const std::string& name);

    /// The time of edges, and so of the models.
    Time now() { return clock_.now(); }

    bool simulated() const { return board_.has_value(); }
    // Only when simulated.
    sim::Board& board() { return board_.value(); }
    sim::Probe& probe() { return probe_.value(); }

private:
    gpio::Backend& assemble(bool simulate, const std::string& trace_path, const config::Config& config);
    std::vector<gpio::DisplayPins> pins_of(const config::Config& config);
    void attach_probe(const config::DisplayConfig& display, const std::vector<gpio::Line>& lines);

    MonotonicClock clock_;
    gpio::Gpiod kernel_;
    std::optional<sim::Board> board_;
    std::optional<sim::Probe> probe_;
    std::optional<sim::Tap> tap_;
    gpio::LinePool pool_;
};

} // namespace segmentd
