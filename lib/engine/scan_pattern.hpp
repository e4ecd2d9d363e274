#pragma once

#include "base/frame.hpp"

#include <array>

namespace segmentd::engine {

inline constexpr unsigned scanned_grids = 4;
inline constexpr unsigned scanned_segments = 8;

/// Turns levels into on-time. A grid's turn is cut into quanta, each long enough to load a word, and an LED stays lit
/// for a whole number of them. What is left over is spread over a few passes.
class ScanPattern {
public:
    static constexpr unsigned dither_passes = 4; // more would flicker at the lowest levels

    struct Slot {
        std::uint8_t segments;
        unsigned end; // the quantum at which it gives way
    };

    ScanPattern() = default;
    ScanPattern(const FrameView& frame, unsigned quanta);

    Slot slot_at(unsigned pass, unsigned grid, unsigned quantum) const;
    /// The most slots that any grid's turn needs.
    unsigned most_slots() const;

    unsigned quanta() const { return quanta_; }
    bool dark() const { return dark_; }

    static unsigned levels_with(unsigned quanta);

private:
    std::array<std::uint16_t, scanned_grids * scanned_segments> on_time_{}; // in quanta, over all the passes
    unsigned quanta_ = 1;
    bool dark_ = true;
};

} // namespace segmentd::engine
