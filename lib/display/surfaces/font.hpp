#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace segmentd::display {

/// The fonts of a matrix. Digits have only one.
enum class Font : std::uint8_t { normal, bold, narrow, small, tall };

/// In the order of Font.
inline constexpr std::array<std::string_view, 5> font_names{"normal", "bold", "narrow", "small", "tall"};

} // namespace segmentd::display
