#include "engine/scan_budget.hpp"

#include <algorithm>

namespace segmentd::engine {

double ScanBudget::plain_share(const chips::ScanCosts& costs, Duration wanted_pass) {
    const Duration turn_cost = costs.usual_word + costs.blank / 4 + 2 * wake_up_cost;
    return scanned_grids * (turn_cost / std::chrono::duration<double>{wanted_pass});
}

ScanBudget ScanBudget::within(double load, unsigned index, unsigned count, const chips::ScanCosts& costs,
                              Duration wanted_pass) {
    const double affordable = scan_share / load;
    // Keys are read in the dark. Every pass leaves room for all of them, so that a key makes no difference to the
    // light.
    const Duration for_keys = costs.keys > 0ns ? costs.keys + costs.word : 0ns;
    const Duration wanted = std::chrono::duration_cast<Duration>(wanted_pass / std::min(affordable, 1.0));
    const Duration quarter = std::max(wanted, 2 * for_keys) / scanned_grids;
    return {
        .pass = quarter * scanned_grids,
        .turn = quarter - for_keys / scanned_grids,
        .phase = quarter * index / count,
        .word = costs.word,
        .flash = costs.blank,
        .gap = costs.word - costs.blank / 2,
        .flashes = static_cast<unsigned>(std::clamp(affordable, 1.0, double{most_flashes})),
        .slowed = affordable < 1,
    };
}

} // namespace segmentd::engine
