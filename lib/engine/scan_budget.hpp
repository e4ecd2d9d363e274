#pragma once

#include "chips/chip.hpp"

namespace segmentd::engine {

inline constexpr unsigned scanned_grids = 4;
inline constexpr unsigned scanned_segments = 8;
/// In a grid's turn. Each costs a word, and five make 31 steps, which is more words than fit in a turn at 200 kHz.
inline constexpr unsigned most_flashes = 5;

inline constexpr Duration wake_up_cost = 10us;

/// Of one core. Scanning gets the first share; transfers get what it leaves of the second.
inline constexpr double scan_share = 0.40;
inline constexpr double thread_share = 0.46;

/// What a host-scanned chip may have. Levels are given up before scan rate, and steadiness never.
struct ScanBudget {
    Duration pass{};
    Duration turn{};      // of each grid
    Duration phase{};     // of its turns, which keeps its edges apart from other chips'
    Duration word{};      // the shortest flash that another can follow at once
    Duration flash{};     // the shortest that a blank can follow
    Duration gap{};       // from a blank to the next flash
    unsigned flashes = 1; // that a turn can afford
    bool slowed = false;

    /// The share of a core that a chip needs for dimmed text at its configured rate.
    static double plain_share(const chips::ScanCosts& costs, Duration wanted_pass);
    /// For chip `index` of `count`, whose plain shares add up to `load`.
    static ScanBudget within(double load, unsigned index, unsigned count, const chips::ScanCosts& costs,
                             Duration wanted_pass);
};

} // namespace segmentd::engine
