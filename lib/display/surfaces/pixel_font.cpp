#include "display/surfaces/pixel_font.hpp"

#include "display/surfaces/symbols.hpp"

#include <algorithm>
#include <string_view>

namespace segmentd::display {
namespace {

// The fonts' own digits are small and of uneven width, and the large one's point is a cross.
constexpr std::u32string_view figures = U"0123456789.,:-−\uFFFF";
static_assert(figures.back() == no_glyph);

// clang-format off
constexpr std::array<std::string_view, 8> large_picture{
    " ## |  # | ## |### |#  #|####| ## |####| ## | ## | |  | |   |   |    |",
    "#  #| ## |#  #|   #|#  #|#   |#   |   #|#  #|#  #| |  | |   |   |####|",
    "#  #|  # |   #|   #|#  #|### |#   |   #|#  #|#  #| |  |#|   |   |#  #|",
    "#  #|  # |  # | ## |####|   #|### |  # | ## | ###| |  | |###|###|#  #|",
    "#  #|  # | #  |   #|   #|   #|#  #| #  |#  #|   #| |  |#|   |   |#  #|",
    "#  #|  # |#   |   #|   #|#  #|#  #| #  |#  #|   #| |  | |   |   |#  #|",
    " ## | ###|####|### |   #| ## | ## | #  | ## | ## |#| #| |   |   |####|",
    "    |    |    |    |    |    |    |    |    |    | |# | |   |   |    |",
};
constexpr std::array<std::string_view, 6> small_picture{
    "###| # |###|###|# #|###|###|###|###|###| |  | |   |   |    |",
    "# #|## |  #|  #|# #|#  |#  |  #|# #|# #| |  |#|   |   |####|",
    "# #| # |###| ##|###|###|###|  #|###|###| |  | |###|###|#  #|",
    "# #| # |#  |  #|  #|  #|# #|  #|# #|  #| |  |#|   |   |#  #|",
    "###|###|###|###|  #|###|###|  #|###|###|#| #| |   |   |####|",
    "   |   |   |   |   |   |   |   |   |   | |# | |   |   |    |",
};
// clang-format on

constexpr auto read_picture(std::span<const std::string_view> rows) {
    std::array<PixelGlyph, figures.size()> glyphs{};
    for (std::size_t index = 0, x = 0; index < glyphs.size(); ++index, ++x) {
        PixelGlyph& glyph = glyphs[index];
        glyph.character = static_cast<char16_t>(figures[index]);
        for (; rows[0][x] != '|'; ++x, ++glyph.width)
            for (std::size_t y = 0; y < rows.size(); ++y)
                glyph.columns[glyph.width] |= static_cast<std::uint8_t>((rows[y][x] == '#' ? 1 : 0) << y);
    }
    return glyphs;
}

constexpr auto large_figures = read_picture(large_picture);
constexpr auto small_figures = read_picture(small_picture);

} // namespace

const PixelGlyph* pixel_glyph(char32_t character, FontSize size) {
    const bool large = size == FontSize::large;
    if (const std::size_t index = figures.find(character); index != std::u32string_view::npos)
        return &(large ? large_figures : small_figures)[index];
    const std::span<const PixelGlyph> font = large ? x11_large : x11_small;
    const auto found = std::ranges::lower_bound(font, character, {},
                                                [](const PixelGlyph& glyph) -> char32_t { return glyph.character; });
    return found != font.end() && found->character == character ? &*found : nullptr;
}

} // namespace segmentd::display
