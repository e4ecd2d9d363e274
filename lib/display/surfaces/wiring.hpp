#pragma once

#include "display/surfaces/digit_font.hpp"
#include "display/surfaces/surface.hpp"

#include <array>

namespace segmentd::display {

/// The LED behind each of a digit's segments, from a to the dot.
using Digit = std::array<std::optional<unsigned>, 8>;
/// Characters of one's own. They come before the font.
using Glyphs = std::map<char32_t, Glyph>;
/// A name stands for one LED or a group. Three are red, green and blue.
using NamedLeds = std::map<std::string, Leds>;

inline constexpr const char* colon_name = "colon";

/// Lights the glyph's segments, and leaves the rest as they are.
void light(Levels& levels, const Digit& digit, Glyph glyph);

struct Matrix {
    unsigned width = 0;
    unsigned height = 0;
    Leds pixels; // row by row, from the top left
    std::map<char32_t, std::vector<Cell>> glyphs;

    bool operator==(const Matrix&) const = default;
};

/// Some neighbouring digits or columns, as the reader counts them.
struct Field {
    unsigned first = 0;
    unsigned width = 0;
    Leds colon{}; // stands in its middle

    unsigned middle() const { return first + width / 2; }

    bool operator==(const Field&) const = default;
};
using Fields = std::map<std::string, Field>;

/// Where digits or pixels, fields and named LEDs lie on a chip's pins.
class Wiring {
public:
    Wiring() = default;
    /// `digits` go from left to right on the display held upright. A named LED is never part of a digit.
    Wiring(Geometry geometry, std::vector<Digit> digits, NamedLeds named = {}, bool upside_down = false,
           Glyphs glyphs = {});

    /// `matrix` is as on the display held upright.
    Wiring(Geometry geometry, Matrix matrix, NamedLeds named, bool upside_down);

    void add_field(const std::string& name, Field field) { fields_[name] = std::move(field); }

    const Geometry& geometry() const { return geometry_; }
    /// As the reader sees them.
    const std::vector<Digit>& digits() const { return digits_; }
    /// The same. It has no pixels on a display that is not one.
    const Matrix& matrix() const { return matrix_; }
    const NamedLeds& named() const { return named_; }
    const Glyphs& glyphs() const { return glyphs_; }
    const Fields& fields() const { return fields_; }
    /// The whole display.
    const Field& whole() const { return whole_; }

    /// Throws InvalidArgument if there is no such name.
    const Leds& leds_named(std::string_view name) const;
    Leds all_leds() const;
    /// The digits' or the pixels', in rising order.
    const Leds& text_leds() const { return text_leds_; }

    /// Upside down, the first digit has a dot to its left, which is no digit's.
    std::optional<unsigned> leading_dot() const { return leading_dot_; }

    bool operator==(const Wiring&) const = default;

private:
    Geometry geometry_;
    std::vector<Digit> digits_;
    Matrix matrix_;
    NamedLeds named_;
    Glyphs glyphs_;
    Fields fields_;
    Field whole_;
    Leds text_leds_;
    std::optional<unsigned> leading_dot_;
};

} // namespace segmentd::display
