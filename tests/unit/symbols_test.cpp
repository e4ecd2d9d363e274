#include "display/surfaces/symbols.hpp"

#include <gtest/gtest.h>

namespace segmentd::test {
namespace {

std::u32string in_ascii(std::string_view text) {
    return display::drawable(text, [](char32_t character) { return character < 0x80; });
}

TEST(Symbols, AStrokeThroughACharacterIsNotDropped) {
    for (const char* text : {"5≠4", "5≮4", "5≯4", "5=\u03384", "53\u03364", "5ß\u03364", "5P\u20E04", "5|\u20D24"})
        EXPECT_EQ(in_ascii(text), U"5\uFFFF4") << text;
}

TEST(Symbols, AnAccentIsDropped) {
    EXPECT_EQ(in_ascii("é ø x\u0301 1\uFE0F\u20E3"), U"e o x 1");
}

TEST(Symbols, AStruckCharacterThatTheFontHasIsDrawn) {
    EXPECT_EQ(display::drawable("=\u0338", [](char32_t /*character*/) { return true; }), U"≠");
}

} // namespace
} // namespace segmentd::test
