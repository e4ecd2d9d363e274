#pragma once

#include "engine/scan_budget.hpp"

namespace segmentd::engine {

/// Turns levels into on-time. Every pass is the same, and every lit LED is lit in it.
/// A grid's turn starts with all of its lit LEDs, and the dimmest drop out first.
class ScanPattern {
public:
    struct Flash {
        std::uint8_t grid = 0;
        std::uint8_t segments = 0;
        Duration start{}; // in the pass
        Duration length{};
    };

    ScanPattern() = default;
    /// LEDs of one grid whose on-times are closer than `resolution` may be moved together or apart.
    ScanPattern(const FrameView& frame, const ScanBudget& budget, Duration resolution);

    std::span<const Flash> flashes() const { return std::span{flashes_}.first(count_); }
    bool dark() const { return count_ == 0; }
    unsigned most_flashes() const { return most_flashes_; }
    /// Whether any grid has LEDs of different levels.
    bool mixed() const { return mixed_; }

    /// How many on-times the levels give an LED that shares its grid with no other level.
    static unsigned levels_alone(const ScanBudget& budget);

private:
    void plan_turn(const FrameView& frame, unsigned grid, const ScanBudget& budget, Duration resolution);

    std::array<Flash, scanned_grids * scanned_segments> flashes_{};
    unsigned count_ = 0;
    unsigned most_flashes_ = 0;
    bool mixed_ = false;
};

} // namespace segmentd::engine
