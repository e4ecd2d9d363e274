#pragma once

#include "display/font.hpp"

#include <map>
#include <string>
#include <vector>

namespace segmentd::display {

/// Characters of one's own. They come before the font.
using Glyphs = std::map<char32_t, Glyph>;

struct Symbol {
    enum class Kind : std::uint8_t { cell, point, colon };

    Kind kind = Kind::cell;
    Glyph glyph = 0;
};

/// What UTF-8 text means on seven segments, before anything is known about where it goes.
std::vector<Symbol> to_symbols(std::string_view text, const Glyphs& own);

/// With accents joined to their letters, which is the form that Glyphs are looked up in.
std::u32string composed(std::string_view text);

} // namespace segmentd::display
