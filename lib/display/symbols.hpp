#pragma once

#include <functional>
#include <string>

namespace segmentd::display {

/// Stands for a character that cannot be drawn. No text holds it.
inline constexpr char32_t no_glyph = 0xFFFF;

/// The text in characters that can be drawn: each as it is, or else as plainer ones that mean the same, or as no_glyph.
std::u32string drawable(std::string_view text, const std::function<bool(char32_t)>& has_glyph);

/// With accents joined to their letters, which is the form that glyphs are looked up in.
std::u32string composed(std::string_view text);

} // namespace segmentd::display
