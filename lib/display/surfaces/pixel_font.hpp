#pragma once

#include <array>
#include <cstdint>
#include <span>

namespace segmentd::display {

struct PixelGlyph {
    char16_t character = 0;
    std::uint8_t width = 0;
    std::array<std::uint8_t, 5> columns{}; // bit 0 is the top row
};

/// X11's 5x8 and 4x6 fonts, in the order of their characters. The build makes them with font_table.py.
extern const std::span<const PixelGlyph> x11_large;
extern const std::span<const PixelGlyph> x11_small;

enum class FontSize : unsigned { small = 6, large = 8 }; // in rows

/// Null if the font lacks it. All digits have one width, and no_glyph is a box.
const PixelGlyph* pixel_glyph(char32_t character, FontSize size);

} // namespace segmentd::display
