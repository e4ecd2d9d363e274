#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace segmentd::display {

//  aaa       aaaaa
// f   b     fh i jb
//  ggg       gg nn
// e   c     ek l mc
//  ddd  .    ddddd  .

/// The segments that are lit, with a bit for each of `segment_letters`.
using Glyph = std::uint16_t;

inline constexpr std::string_view segment_letters = "abcdefg.hijklmn";

/// "bfg" and the like. Nothing if there is any other letter.
constexpr std::optional<Glyph> parse_glyph(std::string_view letters) {
    unsigned glyph = 0;
    for (const char letter : letters) {
        const auto segment = segment_letters.find(letter);
        if (segment == std::string_view::npos)
            return std::nullopt;
        glyph |= 1U << segment;
    }
    return static_cast<Glyph>(glyph);
}

inline constexpr std::size_t left_bar_segment = segment_letters.find('g');
inline constexpr std::size_t right_bar_segment = segment_letters.find('n');
inline constexpr std::size_t dot_segment = segment_letters.find('.');
inline constexpr Glyph dot = 1U << dot_segment;
/// Stands for a point where there is no dot.
inline constexpr Glyph dot_substitute = *parse_glyph("d");

/// A glyph for seven segments as any digit shows it: g is both halves of the middle bar.
constexpr Glyph with_whole_bar(Glyph glyph) {
    const bool has_bar = (glyph & (1U << left_bar_segment)) != 0;
    return has_bar ? static_cast<Glyph>(glyph | 1U << right_bar_segment) : glyph;
}

/// All that differs between digits of seven segments and of fourteen.
struct DigitKind {
    /// Its segments: so many of `segment_letters`, from the first.
    std::string_view letters;
    /// For each of `letters`, the segment that takes its place when the digit is upside down.
    std::string_view turned;
    /// Whether the font lights the halves of the middle bar separately.
    bool split_bar;
    /// Has nothing for ".", "," and ":", which take no cell.
    std::optional<Glyph> (*font)(char32_t character);
    /// Shown for a character that the font lacks.
    Glyph unknown;
};

extern const DigitKind seven_segments;
extern const DigitKind fourteen_segments;

} // namespace segmentd::display
