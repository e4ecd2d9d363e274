#pragma once

#include "display/surfaces/digit_kind.hpp"
#include "display/surfaces/surface.hpp"

#include <array>
#include <map>
#include <variant>

namespace segmentd::display {

/// The LED behind each of a digit's segments, in the order of `segment_letters`.
using Digit = std::array<std::optional<unsigned>, segment_letters.size()>;
/// Characters of one's own. They come before the font.
using Glyphs = std::map<char32_t, Glyph>;
/// A name stands for one LED or a group. Three are red, green and blue.
using NamedLeds = std::map<std::string, Leds>;

inline constexpr const char* colon_name = "colon";

/// A digit has fourteen segments if any of h to n is wired.
const DigitKind& kind_of(const Digit& digit);
/// Lights the glyph's segments, and leaves the rest as they are.
void light(Levels& levels, const Digit& digit, Glyph glyph);

struct Digits {
    std::vector<Digit> places; // from left to right
    Glyphs glyphs{};
    /// Upside down, the first digit has a dot to its left, which is no digit's.
    std::optional<unsigned> leading_dot{};

    bool operator==(const Digits&) const = default;
};

/// A character of one's own for a matrix.
struct PixelGlyph {
    unsigned height = 0;
    std::vector<Cell> columns; // bit 0 is the top row

    bool operator==(const PixelGlyph&) const = default;
};
using PixelGlyphs = std::map<char32_t, PixelGlyph>;

struct Matrix {
    unsigned width = 0;
    unsigned height = 0;
    Leds pixels; // row by row, from the top left
    PixelGlyphs glyphs;

    bool operator==(const Matrix&) const = default;
};

/// Some neighbouring digits, or a rectangle of pixels, as the reader counts them.
struct Field {
    unsigned first = 0;
    unsigned width = 0;
    unsigned top = 0;
    unsigned height = 1; // digits are one row
    Leds colon{};        // stands in its middle

    unsigned middle() const { return first + width / 2; }
    unsigned last() const { return first + width - 1; }
    unsigned bottom() const { return top + height - 1; }

    bool operator==(const Field&) const = default;
};
using Fields = std::map<std::string, Field>;

/// Where digits or pixels, fields and named LEDs lie on a chip's pins.
class Wiring {
public:
    Wiring() = default;
    /// `digits` are as on the display held upright. A named LED is never part of a digit.
    Wiring(Geometry geometry, Digits digits, NamedLeds named = {}, bool upside_down = false);

    /// `matrix` is as on the display held upright.
    Wiring(Geometry geometry, Matrix matrix, NamedLeds named, bool upside_down);

    void add_field(const std::string& name, Field field) { fields_[name] = std::move(field); }
    void set_can_dim(bool can_dim) { can_dim_ = can_dim; }

    const Geometry& geometry() const { return geometry_; }
    /// The digits as the reader sees them. Null on a matrix.
    const Digits* digits() const { return std::get_if<Digits>(&shape_); }
    /// The pixels as the reader sees them. Null on digits.
    const Matrix* matrix() const { return std::get_if<Matrix>(&shape_); }
    /// Whether each LED has levels between off and on.
    bool can_dim() const { return can_dim_; }
    const NamedLeds& named() const { return named_; }
    const Fields& fields() const { return fields_; }
    /// The whole display.
    const Field& whole() const { return whole_; }

    /// Throws InvalidArgument if there is no such name.
    const Leds& leds_named(std::string_view name) const;
    Leds all_leds() const;
    /// The LEDs of all digits or pixels, in rising order.
    const Leds& text_leds() const { return text_leds_; }

    bool operator==(const Wiring&) const = default;

private:
    Geometry geometry_;
    bool can_dim_ = false;
    std::variant<Digits, Matrix> shape_;
    NamedLeds named_;
    Fields fields_;
    Field whole_;
    Leds text_leds_;
};

} // namespace segmentd::display
