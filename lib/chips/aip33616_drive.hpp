#pragma once

#include "base/frame.hpp"

#include <array>

namespace segmentd::chips::aip33616 {

inline constexpr double lowest_ma = 6.75;

constexpr double current_ma(unsigned step) {
    return lowest_ma + step * 0.745;
}

struct Limits {
    double max_ma;
    double led_volts;
    unsigned ghost_gap;
};

struct Drive {
    unsigned step = 0;                  // of the current
    std::array<std::uint8_t, 32> pwm{}; // in the order of the frame's levels
};

/// Brightness sets the current, down to the lowest step, and below that scales the levels. A frame that would overheat
/// the chip is dimmed as a whole.
Drive drive_for(const FrameView& frame, const Limits& limits);

} // namespace segmentd::chips::aip33616
