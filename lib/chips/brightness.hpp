#pragma once

#include "base/frame.hpp"

namespace segmentd::chips {

/// Of a chip's rising duties, the one whose light is nearest to a brightness above 0.
constexpr unsigned nearest_step(std::uint8_t brightness, std::span<const unsigned> duties) {
    unsigned step = 0;
    while (step + 1 < duties.size() && 2 * brightness * duties.back() > (duties[step] + duties[step + 1]) * full_level)
        ++step;
    return step;
}

} // namespace segmentd::chips
