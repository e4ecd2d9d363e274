#pragma once

#include "chips/scan_driver.hpp"

namespace segmentd::engine {

/// In a turn. Each costs a word, and five make 31 steps, which is more words than fit in an AiP1642's turn.
inline constexpr unsigned most_flashes = 5;

inline constexpr Duration wake_up_cost = 10us;

/// Of one core. Scanning gets the first share; keys and transfers get what it leaves of the second.
inline constexpr double scan_share = 0.40;
inline constexpr double thread_share = 0.46;

/// What a host-scanned display may have. Levels are given up before scan rate, and steadiness never.
struct ScanBudget {
    Duration pass{};      // over all turns
    Duration slot{};      // the pass, divided by the number of turns
    Duration turn{};      // the longest time for which an LED can be lit in a pass
    Duration change{};    // from the end of one whole turn to the start of the next
    Duration phase{};     // of its slots, which keeps its edges apart from other displays'
    Duration word{};      // the shortest flash that another can follow at once
    Duration flash{};     // the shortest flash that a blank can follow
    Duration gap{};       // from a blank to the next flash
    unsigned flashes = 1; // that a turn can afford
    bool slowed = false;  // the pass is longer than was asked for

    /// The time that the thread spends on one flash.
    static Duration flash_cost(const chips::ScanCosts& costs);
    /// The words in a pass that look for keys, while none is down.
    static int key_words(const chips::ScanCosts& costs) { return costs.keys > 0ns ? 1 : 0; }
    /// The share of a core that a display needs for dimmed text at its configured rate.
    static double plain_share(const chips::ScanCosts& costs, const chips::ScanLayout& layout);
    /// For display `index` of `count`, whose plain shares add up to `load`.
    static ScanBudget within(double load, unsigned index, unsigned count, const chips::ScanCosts& costs,
                             const chips::ScanLayout& layout);
};

} // namespace segmentd::engine
