#include "wiring_test/simulated_sight.hpp"

#include "base/strings.hpp"

#include <algorithm>

namespace segmentd::wiring_test {
namespace {

using LitLeds = std::vector<bool>;

template <typename Level>
LitLeds lit_among(const std::vector<Level>& levels) {
    LitLeds lit;
    for (const Level level : levels)
        lit.push_back(level > 0);
    return lit;
}

std::ptrdiff_t count_lit(const LitLeds& lit) {
    return std::count(lit.begin(), lit.end(), true);
}

LitLeds lit_since(Time from, const config::DisplayConfig& display, Hardware& hardware) {
    LitLeds lit;
    hardware.probe().inspect([&](sim::Rack& rack, sim::VcdWriter* /*trace*/) {
        lit = lit_among(rack.find(display.name)->light(from, hardware.now() + 1us));
    });
    return lit;
}

// A scanned frame counts as shown after a whole pass. So a second one with the same LEDs marks out a pass to look at.
LitLeds lit_by(Frame frame, const config::DisplayConfig& display, Trial& trial, Hardware& hardware) {
    trial.show(frame);
    const Time from = hardware.now();
    --frame.brightness;
    trial.show(frame);
    return lit_since(from, display, hardware);
}

} // namespace

std::string watch_simulated(const config::DisplayConfig& display, const Pattern& pattern, Trial& trial,
                            Hardware& hardware) {
    const LitLeds for_all = lit_by(pattern.all_lit, display, trial, hardware);
    const LitLeds for_text = lit_by(pattern.with_text, display, trial, hardware);
    if (count_lit(for_all) == 0 && count_lit(for_text) == 0)
        return "(The simulated display is dark.)";
    if (for_all != lit_among(pattern.all_lit.levels) ||
        count_lit(for_text) != count_lit(lit_among(pattern.with_text.levels)))
        return "(The simulated display shows something else.)";
    if (for_text != lit_among(pattern.with_text.levels))
        return "(The simulated display lights every LED, but its figures are scrambled.)";
    return "(The simulated display shows the pattern.)";
}

std::string describe_simulated(const config::DisplayConfig& display, Hardware& hardware) {
    sim::Violations violations;
    hardware.probe().inspect(
        [&](sim::Rack& rack, sim::VcdWriter* /*trace*/) { violations = rack.find(display.name)->violations(); });
    const bool dark = count_lit(lit_since(hardware.now(), display, hardware)) == 0;
    return std::string{dark ? "left dark" : "left lit"} +
           "; violations: " + (violations.empty() ? "none" : join(keys_of(violations)));
}

} // namespace segmentd::wiring_test
