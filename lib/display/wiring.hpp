#pragma once

#include "base/frame.hpp"
#include "display/symbols.hpp"

#include <array>

namespace segmentd::display {

/// The LED behind each of a digit's segments, from a to the dot.
using Digit = std::array<std::optional<unsigned>, 8>;
using Leds = std::vector<unsigned>;
/// A name stands for one LED or a group. Three are red, green and blue.
using NamedLeds = std::map<std::string, Leds>;

inline constexpr const char* colon_name = "colon";

/// A digit that has a grid to itself. `letters` says what each segment pin lights, with "-" for nothing.
Digit digit_on_grid(const Geometry& geometry, unsigned grid, std::string_view letters);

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

    Leds all_leds() const;
    /// In rising order.
    const Leds& digit_leds() const { return digit_leds_; }
    const Leds& colon() const { return colon_; }
    /// The digits' and the colon's.
    const Leds& text_leds() const { return text_leds_; }

    bool can_show(std::size_t digit, Glyph glyph) const;
    /// Lights the glyph's segments, and leaves the rest as they are.
    void draw(std::span<std::uint8_t> levels, std::size_t digit, Glyph glyph) const;

    bool operator==(const Wiring&) const = default;

private:
    Geometry geometry_;
    std::vector<Digit> digits_;
    NamedLeds named_;
    Glyphs glyphs_;
    Leds digit_leds_;
    Leds colon_;
    Leds text_leds_;
};

} // namespace segmentd::display
