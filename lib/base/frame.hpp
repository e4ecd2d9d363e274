#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <vector>

namespace segmentd {

inline constexpr std::uint8_t full_level = 255;

// Of one display.
inline constexpr unsigned max_grids = 256;
inline constexpr unsigned max_segments = 16;

/// A display's LEDs, by its chips' own pins. They are numbered grid by grid, with no gaps.
struct Geometry {
    unsigned grids = 0;
    unsigned segments = 0;

    constexpr unsigned leds() const { return grids * segments; }
    constexpr unsigned led_at(unsigned grid, unsigned segment) const { return grid * segments + segment; }

    bool operator==(const Geometry&) const = default;
};

/// Some LEDs, by their numbers.
using Leds = std::vector<unsigned>;
using LedView = std::span<const unsigned>;

/// A level for each LED.
using Levels = std::vector<std::uint8_t>;
/// Levels or glyphs that lie in a caller's memory.
using Bytes = std::span<const std::uint8_t>;

/// Everything that a display is asked to show. Levels and brightness are proportional to light.
struct Frame {
    Levels levels;
    std::uint8_t brightness = 0;

    bool operator==(const Frame&) const = default;
};

inline Frame dark_frame(const Geometry& geometry) {
    return {Levels(geometry.leds()), 0};
}

/// One chip's part of a frame.
struct FrameView {
    std::span<const std::uint8_t> levels;
    unsigned segments = 0;
    std::uint8_t brightness = 0;

    unsigned grids() const { return static_cast<unsigned>(levels.size()) / segments; }
    std::uint8_t level(unsigned grid, unsigned segment) const { return levels[grid * segments + segment]; }

    /// A bit for each segment that is not dark.
    unsigned lit(unsigned grid) const {
        unsigned bits = 0;
        for (unsigned segment = 0; segment < segments; ++segment)
            bits |= (level(grid, segment) != 0 ? 1U : 0U) << segment;
        return bits;
    }
};

template <typename Visit>
constexpr void for_each_bit(std::uint64_t bits, Visit visit) {
    for (; bits != 0; bits &= bits - 1)
        visit(static_cast<unsigned>(std::countr_zero(bits)));
}

} // namespace segmentd
