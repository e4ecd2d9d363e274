#include "display/surfaces/pixel_font.hpp"

#include "base/strings.hpp"
#include "display/surfaces/symbols.hpp"
#include "matrix_panel.hpp"

#include <set>

namespace segmentd::test {
namespace {

using display::PixelFont;
using Columns = std::vector<display::Cell>;

const std::array all_pixel_fonts{&display::normal_font, &display::bold_font,  &display::narrow_font,
                                 &display::tight_font,  &display::small_font, &display::tall_font};

Columns columns_of(const PixelFont& font, char32_t character) {
    const auto glyph = font.glyph(character);
    return {glyph.begin(), glyph.end()};
}

TEST(PixelFont, HasFiguresOfOneWidthAndTheIcons) {
    for (const PixelFont* font : all_pixel_fonts) {
        std::set<Columns> shapes{columns_of(*font, display::no_glyph), Columns{}};
        for (const char32_t character : std::u32string_view{U"0123456789☀☁☂❄⚡♥♪⌂✓✗🔔₹₽"})
            EXPECT_TRUE(shapes.insert(columns_of(*font, character)).second) << encode_utf8(character);
        for (char32_t figure = '0'; figure <= '9'; ++figure)
            EXPECT_EQ(font->glyph(figure).size() + 1, font->pitch());
    }
}

TEST(PixelFont, KeepsTheLettersOfEachScriptApart) {
    using Range = std::pair<char32_t, char32_t>;
    const std::vector<std::vector<Range>> scripts{
        {{'0', '9'}, {'A', 'Z'}, {'a', 'z'}, {U'À', U'Ï'}, {U'Ñ', U'Ö'}, {U'Ø', U'ö'}, {U'ø', U'ž'}},
        {{'0', '9'}, {U'Ό', U'Ό'}, {U'Ύ', U'Ρ'}, {U'Σ', U'ώ'}},
        {{'0', '9'}, {U'Ё', U'Ќ'}, {U'Ў', U'я'}, {U'ё', U'ќ'}, {U'ў', U'џ'}},
        {{'0', '9'}, {U'\u05D0', U'\u05EA'}},
    };
    for (const PixelFont* font : {&display::normal_font, &display::bold_font, &display::tall_font}) {
        for (const auto& ranges : scripts) {
            std::map<Columns, char32_t> seen{{Columns{}, '?'}};
            for (const auto& [first, last] : ranges) {
                for (char32_t character = first; character <= last; ++character) {
                    const auto [other, is_new] = seen.emplace(columns_of(*font, character), character);
                    EXPECT_TRUE(is_new) << encode_utf8(character) << " looks like " << encode_utf8(other->second)
                                        << " at a pitch of " << font->pitch();
                }
            }
        }
    }
}

TEST(PixelFont, NormalHasTailsBeneathItsCapitals) {
    for (const char* letter : {"g", "j", "p", "q", "y", "ç", "ą", "ş", "ρ", "у", "щ", "ק"})
        EXPECT_NE(written(letter)[7], "") << letter;
    for (const char* letter : {"H", "9", "Ö", "É"}) {
        EXPECT_NE(written(letter)[0], "") << letter;
        EXPECT_EQ(written(letter)[7], "") << letter;
    }
}

TEST(PixelFont, NarrowWidensMAndWOnlyWhereThereIsRoom) {
    EXPECT_EQ(written("MHHHHH")[1], "#   # #  # #  # #  # #  # #  #");
    for (const char* text : {"MWMWMW", "☁ -12.5°"}) {
        Panel panel = board();
        panel.with_text(text);
        EXPECT_EQ(panel.until_next_change(), still) << text;
    }
}

} // namespace
} // namespace segmentd::test
