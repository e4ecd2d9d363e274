#pragma once

#include "base/clock.hpp"

namespace segmentd::engine {

/// Of one core. Scanning gets the first share; transfers get what it leaves of the second.
inline constexpr double scan_share = 0.40;
inline constexpr double thread_share = 0.46;

/// What all host-scanned chips together ask of the thread.
struct ScanLoad {
    Duration round{};       // to wake up and give each one word
    double plain_share = 0; // of a core, at one word for each grid's turn and the configured rates
};

/// What one of them may have. PWM depth is given up before scan rate.
struct ScanBudget {
    Duration turn{};     // of each grid
    unsigned quanta = 1; // that a turn has room for
    unsigned slots = 1;  // that a turn can afford
    bool slowed = false;

    static ScanBudget within(const ScanLoad& load, Duration wanted_turn);

    /// For a picture with more levels than there are slots.
    unsigned coarse_quanta() const;
};

} // namespace segmentd::engine
