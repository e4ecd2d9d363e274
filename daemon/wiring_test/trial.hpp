#pragma once

#include "live/hardware.hpp"
#include "live/sequencer.hpp"

namespace segmentd::wiring_test {

/// What is needed to drive a display.
struct Rig {
    Hardware& hardware;
    engine::Engine& engine;
    EventLoop& loop;
};

/// Drives one configuration of the display, just as the daemon would. It is dark again once this is destroyed.
class Trial {
public:
    Trial(const config::DisplayConfig& display, const Rig& rig);
    Trial(const Trial&) = delete;
    Trial& operator=(const Trial&) = delete;
    ~Trial(); // NOLINT(bugprone-exception-escape)

    /// Waits until the frame is on the wire. Returns "", or else why it is not.
    std::string show(const Frame& frame);

private:
    std::string name_;
    engine::Engine& engine_;
    Sequencer sequencer_;
};

} // namespace segmentd::wiring_test
