#pragma once

#include <functional>
#include <optional>
#include <string>

namespace segmentd::display {

/// Stands for a character that cannot be drawn. No text holds it.
inline constexpr char32_t no_glyph = 0xFFFF;

/// The text in characters that can be drawn: each as it is, or else as plainer ones that mean the same, or as no_glyph.
std::u32string drawable(std::string_view text, const std::function<bool(char32_t)>& has_glyph);

/// The character that a glyph of this name is looked up as. Nothing unless it is seen as one.
std::optional<char32_t> single_character(std::string_view text);

} // namespace segmentd::display
