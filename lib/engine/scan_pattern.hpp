#pragma once

#include "engine/scan_budget.hpp"

namespace segmentd::engine {

/// Turns levels into on-time. Every pass is the same, and every lit LED is lit in it.
/// A turn's brightest LEDs get the time that they would get alone. That time is cut into flashes, and each of the other
/// LEDs is lit in some of them.
class ScanPattern {
public:
    struct Flash {
        unsigned turn = 0;
        chips::Word word;
        Duration start{}; // in the pass
        Duration length{};
    };

    /// How a turn's time is cut, from the finest way to the coarsest.
    enum class Cut {
        none,      // its LEDs have one level
        by_level,  // a flash for each level, which gives every LED its own time
        into_steps // flashes of 1, 2, 4... equal steps, for levels that are too many or too close for that
    };

    /// A dark pattern, with all the memory that planning or assigning one of so many turns will need.
    explicit ScanPattern(std::size_t turns) { flashes_.reserve(turns * most_flashes); }

    void plan(const Frame& frame, std::span<const chips::Turn> turns, const ScanBudget& budget);
    void clear();

    std::span<const Flash> flashes() const { return flashes_; }
    bool dark() const { return flashes_.empty(); }
    Cut coarsest_cut() const { return coarsest_cut_; }

    /// How many on-times an LED can have at full brightness, dark included, in a turn that is cut in this way.
    static unsigned led_levels(Cut cut, const ScanBudget& budget);

private:
    std::vector<Flash> flashes_;
    Cut coarsest_cut_ = Cut::none;
};

} // namespace segmentd::engine
