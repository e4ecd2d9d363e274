#pragma once

#include "display/surfaces/font.hpp"
#include "display/surfaces/surface.hpp"

#include <cstdint>
#include <span>

namespace segmentd::display {

/// A proportional bitmap font. All its figures have one width, and it draws no_glyph as a box.
struct PixelFont {
    struct Entry {
        char32_t character;
        std::uint16_t first_column; // an index into `columns`
        std::uint8_t width;
    };

    unsigned height;
    std::span<const Entry> entries; // in the order of their characters
    std::span<const Cell> columns;  // bit 0 is the top row

    /// The character's columns. Empty if the font lacks it.
    std::span<const Cell> glyph(char32_t character) const;
    /// The columns that a figure takes, with the gap after it.
    unsigned pitch() const;
};

// The build makes these with fonts/font_table.py.
extern const PixelFont normal_font;
extern const PixelFont bold_font;
extern const PixelFont narrow_font;
/// The narrow font, with an M, a W and icons that are narrower but harder to read. It is for text that only just fits.
extern const PixelFont tight_font;
extern const PixelFont small_font;
extern const PixelFont tall_font;

const PixelFont& pixel_font(Font font);

} // namespace segmentd::display
