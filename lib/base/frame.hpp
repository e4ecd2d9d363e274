#pragma once

#include <array>
#include <bit>
#include <cstdint>

namespace segmentd {

inline constexpr unsigned max_grids = 4;
inline constexpr unsigned max_segments = 8;
inline constexpr unsigned max_leds = max_grids * max_segments;
inline constexpr std::uint8_t full_level = 255;

/// An LED's place in a frame, by the chip's own pins.
constexpr unsigned led_at(unsigned grid, unsigned segment) {
    return grid * max_segments + segment;
}

using Levels = std::array<std::uint8_t, max_leds>;

/// A bit for each LED.
using LedSet = std::uint32_t;

constexpr LedSet led_bit(unsigned led) {
    return LedSet{1} << led;
}

template <typename Visit>
constexpr void for_each_bit(std::uint64_t bits, Visit visit) {
    for (; bits != 0; bits &= bits - 1)
        visit(static_cast<unsigned>(std::countr_zero(bits)));
}

/// Everything that a chip is asked to show. Levels and brightness are proportional to light.
struct Frame {
    Levels levels{};
    std::uint8_t brightness = 0;

    bool operator==(const Frame&) const = default;
};

/// The part of a frame that a chip has pins for.
struct Geometry {
    unsigned grids = max_grids;
    unsigned segments = max_segments;

    constexpr unsigned leds() const { return grids * segments; }
    /// Callers list LEDs grid by grid with no gaps, whereas a frame has room for eight a grid.
    constexpr unsigned led_at_position(unsigned position) const {
        return led_at(position / segments, position % segments);
    }
    constexpr unsigned position_of(unsigned led) const { return led / max_segments * segments + led % max_segments; }

    bool operator==(const Geometry&) const = default;
};

} // namespace segmentd
