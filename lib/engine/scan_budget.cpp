#include "engine/scan_budget.hpp"

#include <algorithm>

namespace segmentd::engine {

Duration ScanBudget::flash_cost(const chips::ScanCosts& costs) {
    return costs.usual_word + costs.blank / 4 + 2 * wake_up_cost;
}

double ScanBudget::plain_share(const chips::ScanCosts& costs, const chips::ScanLayout& layout) {
    const auto flashes = std::ssize(layout.turns) + key_words(costs);
    return flash_cost(costs) * flashes / std::chrono::duration<double>{layout.pass};
}

ScanBudget ScanBudget::within(double load, unsigned index, unsigned count, const chips::ScanCosts& costs,
                              const chips::ScanLayout& layout) {
    const auto turns = std::ssize(layout.turns);
    const double affordable = scan_share / load;
    // Keys are read in the dark. Every pass leaves room for all of them, so that a key makes no difference to the
    // light.
    const Duration for_keys = costs.keys > 0ns ? costs.keys + costs.word : 0ns;
    const Duration wanted = std::chrono::duration_cast<Duration>(layout.pass / std::min(affordable, 1.0));
    const Duration slot = std::max(wanted, 2 * for_keys) / turns;
    const Duration change = turns > 1 ? costs.change : 0ns;
    return {
        .pass = slot * turns,
        .slot = slot,
        .turn = slot - for_keys / turns - change,
        .change = change,
        .phase = slot * index / count,
        .word = costs.word,
        .flash = costs.blank,
        .gap = costs.gap,
        .flashes = static_cast<unsigned>(std::clamp(affordable, 1.0, double{most_flashes})),
        .slowed = affordable < 1,
    };
}

} // namespace segmentd::engine
