#include "base/strings.hpp"
#include "panel.hpp"

#include <map>

#include <gmock/gmock.h>

namespace segmentd::test {
namespace {

/// Digits on a TM1640, whose sixteen grids are their segments.
struct Starbursts : Panel {
    explicit Starbursts(const std::string& more = "", const std::string& pins = "abcdefgnhijklm.")
        : Panel(fmt::format("common-anode = true\ndigits = [0, 1, 2, 3]\nsegments = '{}'\n{}", pins, more), "tm1640"),
          letters(pins) {}

    /// The letters of the pins that are lit, digit by digit.
    std::string lit() {
        std::vector<std::string> digits(4);
        for (unsigned digit = 0; digit < digits.size(); ++digit)
            for (unsigned pin = 0; pin < letters.size(); ++pin)
                if (level(pin, digit) != 0)
                    digits[digit] += letters[pin];
        return std::string{trim(join(digits, " "))};
    }
    std::string lit_by(const std::string& text) {
        with_text(text);
        return lit();
    }

    std::string letters;
};

TEST(Fourteen, StrokesAreWhereTheirLettersSay) {
    EXPECT_EQ(Starbursts{}.lit_by("/\\|-."), "jk hm il gn.");
}

TEST(Fourteen, EveryPrintableCharacterDiffersFromTheOthersButForBrackets) {
    Starbursts panel;
    std::map<std::string, std::string> sharing;
    for (char character = ' '; character <= '~'; ++character)
        if (character != ',' && character != ':')
            sharing[panel.lit_by({character})] += character;
    for (const auto& [segments, characters] : sharing)
        EXPECT_TRUE(characters.size() == 1 || characters == "C[") << characters;
    EXPECT_FALSE(sharing.contains(panel.lit_by("中")));
}

TEST(Fourteen, HasCyrillicAndGreekAndNoneLooksLikeAFigure) {
    Starbursts panel;
    std::vector<std::string> taken;
    for (const char* other : {"中", " ", "0", "1", "2", "3", "4", "5", "6", "7", "8", "9"})
        taken.push_back(panel.lit_by(other));
    for (const char32_t letter : std::u32string_view{U"°µАБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯЄІЇҐЎЂЈЉЊЋЏЅЃЌ"
                                                     U"ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩΆΏ"})
        EXPECT_THAT(taken, testing::Not(testing::Contains(panel.lit_by(encode_utf8(letter))))) << encode_utf8(letter);
}

TEST(Fourteen, SmallCyrillicAndGreekAreCapitalsButMicroIsNotMega) {
    EXPECT_EQ(Starbursts{}.lit_by("ёжик"), Starbursts{}.lit_by("ЕЖИК"));
    EXPECT_EQ(Starbursts{}.lit_by("φώς"), Starbursts{}.lit_by("ΦΩΣ"));
    EXPECT_EQ(Starbursts{}.lit_by("µμ"), "efgi efgi");
}

TEST(Fourteen, UpsideDownTurnsEverySegmentAndKeepsTheDotsPlace) {
    const std::string glyphs = "glyphs = { w = 'abcg', x = 'hij', y = 'defn', z = 'klm' }\n";
    EXPECT_EQ(Starbursts{glyphs}.lit_by("wx.yz"), "abcg hij. defn klm");
    EXPECT_EQ(Starbursts{glyphs + "upside-down = true"}.lit_by("wx.yz"), "hij abcg. klm defn");
    EXPECT_EQ(Starbursts{"upside-down = true\nglyphs = { w = 'h', x = 'i', y = 'j' }"}.lit_by("wxy"), "k l m");
}

TEST(Fourteen, AMiddleBarOnOnePinServesForBothHalves) {
    for (const char* turn : {"", "upside-down = true"}) {
        Starbursts panel{turn, "abcdefghijklm"};
        panel.with_number(-888);
        EXPECT_EQ(panel.lit(), *turn == 0 ? "g abcdefg abcdefg abcdefg" : "abcdefg abcdefg abcdefg g");
    }
    EXPECT_EQ(Starbursts("", "abcdefghijklm").lit_by("G"), "acdefg");
}

TEST(Fourteen, SetSegmentsLightsBothHalvesOfTheBar) {
    Starbursts panel;
    panel.set_segments(ByteList{0x4F, 0x86});
    EXPECT_EQ(panel.lit(), "abcdgn bc.");
}

TEST(Fourteen, BesideSevenSegmentsTheyShareThatFontButAFieldHasItsOwn) {
    Panel panel{"digits = [0, { b = [1, 1], c = [1, 2], f = [1, 5], g = [1, 6], n = [2, 0], i = [2, 1], l = [2, 2] }]\n"
                "fields.star = { from = 1, to = 1 }"};
    EXPECT_EQ(panel.with_text("44"), "66 66 01 00");
    EXPECT_EQ(panel.with({{"field", "star"}, {"text", "+"}}), "00 40 07 00");
}

TEST(Fourteen, GlyphsTakeOnlyTheLettersThatTheDigitsHave) {
    using testing::HasSubstr;
    using testing::ThrowsMessage;
    EXPECT_THAT([] { configured("glyphs = { x = 'ah' }"); }, ThrowsMessage<std::exception>(HasSubstr("a to g")));
    EXPECT_THAT([] { Starbursts{"glyphs = { x = 'ao' }"}; }, ThrowsMessage<std::exception>(HasSubstr("a to n")));
}

TEST(Text, CyrillicAndGreekThatLookLatinShowAsThat) {
    EXPECT_EQ(picture("РОСА"), picture("POCA"));
    EXPECT_EQ(picture("сорт"), picture("copT"));
    EXPECT_EQ(picture("ΝΕΡΌ"), picture("NEPO"));
    EXPECT_EQ(picture("ЗЧБ"), "49 49 49 00") << "not 346";
}

} // namespace
} // namespace segmentd::test
