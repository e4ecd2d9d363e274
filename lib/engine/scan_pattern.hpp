#pragma once

#include "engine/scan_budget.hpp"

namespace segmentd::engine {

/// Turns levels into on-time. Every pass is the same, and every lit LED is lit in it.
/// A grid's brightest LEDs get the time that they would get alone. That time is cut into flashes, and each of the other
/// LEDs is lit in some of them.
class ScanPattern {
public:
    struct Flash {
        std::uint8_t grid = 0;
        std::uint8_t segments = 0;
        Duration start{}; // in the pass
        Duration length{};
    };

    /// How a grid's time is cut, from the finest way to the coarsest.
    enum class Cut {
        none,      // its LEDs have one level
        by_level,  // a flash for each level, which gives every LED its own time
        into_steps // flashes of 1, 2, 4... equal steps, for levels that are too many or too close for that
    };

    ScanPattern() = default;
    ScanPattern(const FrameView& frame, const ScanBudget& budget);

    std::span<const Flash> flashes() const { return std::span{flashes_}.first(count_); }
    bool dark() const { return count_ == 0; }
    Cut coarsest_cut() const { return coarsest_cut_; }

    /// How many on-times an LED can have at full brightness, dark included, in a grid that is cut in this way.
    static unsigned led_levels(Cut cut, const ScanBudget& budget);

private:
    std::array<Flash, scanned_grids * most_flashes> flashes_{};
    unsigned count_ = 0;
    Cut coarsest_cut_ = Cut::none;
};

} // namespace segmentd::engine
