#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace segmentd::display {

/// Bit 0 is segment a, bit 6 is g, and bit 7 is the dot.
using Glyph = std::uint8_t;

inline constexpr std::string_view segment_letters = "abcdefg.";
inline constexpr unsigned dot_segment = 7;
inline constexpr Glyph dot = 1U << dot_segment;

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

inline constexpr Glyph unknown_glyph = *parse_glyph("adg");
inline constexpr Glyph dot_substitute = *parse_glyph("d");

std::optional<Glyph> font_glyph(char32_t character);

} // namespace segmentd::display
