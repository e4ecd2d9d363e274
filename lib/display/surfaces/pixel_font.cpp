#include "display/surfaces/pixel_font.hpp"

#include <algorithm>

namespace segmentd::display {

std::span<const Cell> PixelFont::glyph(char32_t character) const {
    const auto found = std::ranges::lower_bound(entries, character, {}, &Entry::character);
    if (found == entries.end() || found->character != character)
        return {};
    return columns.subspan(found->first_column, found->width);
}

unsigned PixelFont::pitch() const {
    return static_cast<unsigned>(glyph('0').size()) + 1;
}

const PixelFont& pixel_font(Font font) {
    switch (font) {
    case Font::bold:
        return bold_font;
    case Font::narrow:
        return narrow_font;
    case Font::small:
        return small_font;
    case Font::tall:
        return tall_font;
    case Font::normal:
        break;
    }
    return normal_font;
}

} // namespace segmentd::display
