#include "engine/scan_budget.hpp"

#include <algorithm>

namespace segmentd::engine {
namespace {

// With an even number of quanta, a half, a quarter and an eighth are all exact.
unsigned even_or_one(std::int64_t quanta) {
    constexpr std::int64_t enough_for_every_level = 64;
    return static_cast<unsigned>(std::clamp<std::int64_t>(quanta / 2 * 2, 1, enough_for_every_level));
}

} // namespace

ScanBudget ScanBudget::within(const ScanLoad& load, Duration wanted_turn) {
    const double affordable = scan_share / load.plain_share;
    if (affordable < 1)
        return {std::chrono::duration_cast<Duration>(wanted_turn / affordable), 1, 1, true};
    const Duration shortest_slot = load.round + load.round / 8;
    return {wanted_turn, even_or_one(wanted_turn / shortest_slot), static_cast<unsigned>(std::min(affordable, 64.0)),
            false};
}

unsigned ScanBudget::coarse_quanta() const {
    return std::min(quanta, even_or_one(slots));
}

} // namespace segmentd::engine
