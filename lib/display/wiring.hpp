#pragma once

#include "base/frame.hpp"
#include "display/symbols.hpp"

#include <span>

namespace segmentd::display {

/// The LED behind each of a digit's segments, from a to the dot.
using Digit = std::array<std::optional<unsigned>, 8>;
/// One LED for each name, or three for red, green and blue.
using NamedLeds = std::map<std::string, std::vector<unsigned>>;

inline constexpr const char* colon_name = "colon";

/// A digit that has a grid to itself. `letters` says what each segment pin lights, with "-" for nothing.
Digit digit_on_grid(unsigned grid, std::string_view letters);

/// Where digits and named LEDs lie on a chip's pins.
class Wiring {
public:
    Wiring() = default;
    /// `digits` go from left to right on the display held upright. A named LED is never part of a digit.
    Wiring(Geometry geometry, std::vector<Digit> digits, NamedLeds named = {}, bool upside_down = false,
           Glyphs glyphs = {});

    const Geometry& geometry() const { return geometry_; }
    /// As the reader sees them.
    const std::vector<Digit>& digits() const { return digits_; }
    const NamedLeds& named() const { return named_; }
    const Glyphs& glyphs() const { return glyphs_; }

    LedSet all_leds() const;
    LedSet digit_leds() const { return digit_leds_; }
    LedSet colon() const { return colon_; }
    LedSet text_leds() const { return digit_leds_ | colon_; }

    bool can_show(std::size_t digit, Glyph glyph) const;
    LedSet leds_for(std::size_t digit, Glyph glyph) const;

    bool operator==(const Wiring&) const = default;

private:
    Geometry geometry_;
    std::vector<Digit> digits_;
    NamedLeds named_;
    Glyphs glyphs_;
    LedSet digit_leds_ = 0;
    LedSet colon_ = 0;
};

} // namespace segmentd::display
