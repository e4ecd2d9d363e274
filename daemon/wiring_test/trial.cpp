#include "wiring_test/trial.hpp"

namespace segmentd::wiring_test {

Trial::Trial(const config::DisplayConfig& display, const Rig& rig)
    : name_(display.name), engine_(rig.engine), sequencer_(rig.hardware, rig.engine, rig.loop) {
    config::Config alone;
    alone.displays.push_back(display);
    sequencer_.configure(alone);
    sequencer_.start();
}

// NOLINTNEXTLINE(bugprone-exception-escape): a line that fails is the supervisor's error, and is not thrown
Trial::~Trial() {
    sequencer_.leave([](const config::DisplayConfig& display) { return dark_frame(display.setup.geometry()); });
}

std::string Trial::show(const Frame& frame) {
    Supervisor& supervisor = sequencer_.of(name_);
    supervisor.post(frame);
    std::optional<std::string> outcome;
    supervisor.sync([&](const std::string& error) { outcome = error; });
    while (!outcome) {
        engine_.wait_for_news();
        sequencer_.poll();
    }
    return *outcome;
}

} // namespace segmentd::wiring_test
