#include "panel.hpp"

#include <cmath>
#include <random>

namespace segmentd::test {
namespace {

const std::string with_colon = "segments = \"abcdefg-\"\nleds.colon = [1, 7]\n";

TEST(Number, HasItsSignNextToItsDigit) {
    EXPECT_EQ(Panel{}.with_number(-3), "00 00 40 4F");
    EXPECT_EQ(Panel{}.with_number(-2.5), "00 40 DB 6D");
}

TEST(Number, RoundingCarries) {
    EXPECT_EQ(Panel{}.with_number(99.999), "00 06 3F 3F");
    EXPECT_EQ(Panel{}.with_number(9999.4), "6F 6F 6F 6F");
    EXPECT_EQ(Panel{}.with_number(3.14159), "CF 06 66 5B");
}

TEST(Number, IsNeverClipped) {
    for (const double value : {12345.0, -1000.0, 9999.5, -999.5, 1e300, std::nan(""), HUGE_VAL, -HUGE_VAL})
        EXPECT_EQ(Panel{}.with_number(value), "40 40 40 40") << value;
}

TEST(Number, IsNeverMinusZero) {
    for (const double value : {-0.0, -0.004, -1e-300})
        EXPECT_EQ(Panel{}.with_number(value), "00 00 00 3F") << value;
    EXPECT_EQ(Panel("", "aip1616").with_number(-0.4), "00 00 00 3F");
}

TEST(Number, IsWholeWhereThereIsNoDot) {
    EXPECT_EQ(Panel("", "aip1616").with_number(7.5), "00 00 00 7F");
    EXPECT_EQ(Panel("", "aip1616").with_number(2.5), "00 00 00 4F");
    EXPECT_EQ(Panel{with_colon}.with_number(10.25), "00 00 06 3F");
}

TEST(Number, TakesTrailingZerosRatherThanLoseItsFraction) {
    Panel panel{"leds.colon = [[1, 7], [2, 7]]"};
    EXPECT_EQ(panel.with_number(1.5), "86 6D 3F 3F");
    EXPECT_EQ(panel.with_number(1.9999), "00 00 00 5B");
}

TEST(Number, DoesNotUseADigitThatLacksItsSegments) {
    Panel panel{"digits = [{ b = [0, 1], c = [0, 2] }, 1, 2, 3]"};
    EXPECT_EQ(panel.with_number(1999), "06 6F 6F 6F");
    EXPECT_EQ(panel.with_number(3999), "00 40 40 40") << "not 1999";
}

TEST(Text, IsTheSameOnEveryChip) {
    for (const auto& chip : chips::table()) {
        if (chip.needs_led_lines())
            continue;
        const std::string settings = chip.led_lines.empty() ? "" : "chain = 4";
        EXPECT_EQ(Panel(settings, std::string{chip.names[0]}).with_text("19°C").substr(0, 11), "06 6F 63 39")
            << chip.names[0];
    }
    EXPECT_EQ(Panel{}.with_text("0123"), "3F 06 5B 4F");
    EXPECT_EQ(Panel{}.with_text("4567"), "66 6D 7D 07");
    EXPECT_EQ(Panel{}.with_text("89"), "7F 6F 00 00");
}

TEST(Text, PointsLightTheDotBefore) {
    EXPECT_EQ(Panel{}.with_text("1..2"), "86 80 5B 00");
    EXPECT_EQ(Panel{}.with_text("1,5"), "86 6D 00 00");
    EXPECT_EQ(Panel{}.with_text(".5"), "80 6D 00 00");
    EXPECT_EQ(Panel{}.with_text("8.8.8.8."), "FF FF FF FF");
}

TEST(Text, APointWithNoDotTakesACell) {
    EXPECT_EQ(Panel("", "aip1616").with_text("7.5"), "07 08 6D 00");
    EXPECT_EQ(Panel{with_colon}.with_text("10.4"), "06 3F 08 66");
    EXPECT_EQ(Panel{"leds.colon = [1, 7]"}.with_text("10.4"), "06 3F 08 66");
    EXPECT_EQ(Panel{"leds.colon = [1, 7]"}.with_text("1.04"), "86 3F 66 00");
}

TEST(Text, AColonTakesNoCell) {
    EXPECT_EQ(Panel{with_colon}.with_text("10:45"), "06 BF 66 6D");
    EXPECT_EQ(Panel{}.with_text("1:045"), "86 3F 66 6D");
    EXPECT_EQ(Panel("", "aip1616").with_text("10:45"), "06 3F 66 6D");
}

TEST(Text, MovesUpToTheColon) {
    EXPECT_EQ(Panel{with_colon}.with_text("9:45"), "00 EF 66 6D");
}

TEST(Text, AColonThatCannotLineUpIsADotOrNothing) {
    EXPECT_EQ(Panel{"leds.colon = [1, 7]"}.with_text("1:23.4"), "86 5B CF 66") << "not 12:3.4";
    EXPECT_EQ(Panel{with_colon}.with_text("123:4"), "06 5B 4F 66");
    EXPECT_EQ(Panel{with_colon}.with_text(":"), "00 80 00 00");
}

TEST(Text, UpsideDownKeepsTheColonAndTheDotsPlace) {
    EXPECT_EQ(Panel{with_colon + "upside-down = true"}.with_text("10:45"), "6D F4 3F 30");
    EXPECT_EQ(Panel{"upside-down = true"}.with_text("12.34"), "74 F9 5B 30");
    EXPECT_EQ(Panel{"upside-down = true"}.with_text("1.234"), "74 79 DB 30");
    EXPECT_EQ(Panel{"upside-down = true"}.with_number(0.5), "ED 3F 00 00");
}

TEST(Text, UpsideDownDarkensTheDotThatItCannotUse) {
    Panel panel{"upside-down = true"};
    panel.set_leds(ByteList(32, 255));
    EXPECT_EQ(panel.with_text(""), "00 00 00 00");
}

TEST(Text, FollowsTheWiring) {
    EXPECT_EQ(Panel{"digits = [1, 0, 3, 2]"}.with_text("1234"), "5B 06 66 4F");
    EXPECT_EQ(Panel{"segments = \".gfedcba\""}.with_text("1.2"), "61 DA 00 00");
}

TEST(Text, HangsOnSegmentPinsWithCommonAnodes) {
    EXPECT_EQ(Panel("module = 'tm1638-qyf'", "tm1638").with_text("1234"), "60 F0 B0 60 40 10 70 00");
    Panel swapped{"module = 'tm1638-qyf'\ndigits = [3, 2, 1, 0, 7, 6, 5, 4]", "tm1638"};
    EXPECT_EQ(swapped.with_text("12345678"), Panel("module = 'tm1638-qyf'", "tm1638").with_text("56781234"));
    EXPECT_EQ(Panel("common-anode = true\ndigits = [1, 0]\nsegments = 'gfedcba'", "tm1628").with_text("7-"),
              "01 00 00 00 02 02 02");
}

TEST(Text, ADigitGivenAsATableLeavesItsNeighboursAlone) {
    Panel panel{R"(digits = [{ a = [0, 3], b = [2, 1], c = [3, 0], "." = [1, 1] }]
                   leds = { power = [0, 2], net = [2, 0] })"};
    panel.set_named_led("power", ByteList{90});
    EXPECT_EQ(panel.with_text("7."), "0C 02 02 01");
    EXPECT_EQ(panel.with_text("1"), "04 00 02 01");
    EXPECT_EQ(panel.level(0, 2), 90U);
}

TEST(Text, UnicodeShowsAsAPersonWouldExpect) {
    for (const auto& [text, plain] : {std::pair{"19℃", "19°C"},
                                      {"19ºC", "19°C"},
                                      {"−5", "-5"},
                                      {"–5", "-5"},
                                      {"1\u00a02", "1 2"},
                                      {"1\u202f2", "1 2"},
                                      {"１２：３．４", "12:3.4"},
                                      {"café", "cafe"},
                                      {"cafe\u0301", "cafe"},
                                      {"ÅØß", "AOss"},
                                      {"1\u200b2", "12"},
                                      {"12\n", "12"},
                                      {"1234\r\n", "1234"},
                                      {"1\t2", "1 2"},
                                      {"1…", "1..."}})
        EXPECT_EQ(Panel{}.with_text(text), Panel{}.with_text(plain)) << text;
}

TEST(Text, WhatHasNoGlyphIsThreeBars) {
    EXPECT_EQ(Panel{}.with_text("中😀한\x01"), "49 49 49 49");
    EXPECT_EQ(Panel{}.with_text("10²"), "06 3F 49 00") << "not 102";
    EXPECT_EQ(Panel{}.with_text("1½"), "06 49 00 00");
}

TEST(Text, EveryPrintableCharacterHasAGlyph) {
    for (char character = '!'; character <= '~'; ++character) {
        const std::string shown = Panel{}.with_text(std::string{' ', character});
        EXPECT_NE(shown, "00 49 00 00") << character;
        EXPECT_NE(shown, "00 00 00 00") << character;
    }
}

TEST(Text, OwnGlyphsComeFirst) {
    Panel panel{"glyphs = { \"µ\" = \"bfg\", \"7\" = \"abcf\", \"é\" = \"a\" }"};
    EXPECT_EQ(panel.with_text("µ7e\u0301７"), "62 27 01 27");
}

TEST(Scroll, RestsAtTheStartAndComesRoundAgain) {
    Panel panel;
    EXPECT_EQ(panel.with_text("12345"), "06 5B 4F 66");
    EXPECT_EQ(panel.until_next_change(), 900ms);
    EXPECT_EQ(panel.after(900ms).shows(), "5B 4F 66 6D");
    EXPECT_EQ(panel.until_next_change(), 300ms);
    EXPECT_EQ(panel.after(4 * 300ms).shows(), "00 00 00 00");
    EXPECT_EQ(panel.after(300ms).shows(), "00 00 00 06");
    EXPECT_EQ(panel.after(3 * 300ms).shows(), "06 5B 4F 66");
    EXPECT_EQ(panel.until_next_change(), 900ms);
}

TEST(Scroll, TextThatFitsStandsStill) {
    Panel panel;
    panel.with_text("1.2.3.4.");
    EXPECT_EQ(panel.until_next_change(), still);
}

TEST(Scroll, TheSameTextAgainDoesNotRestartIt) {
    Panel panel;
    panel.with_text("12345");
    EXPECT_EQ(panel.after(900ms).with_text("12345\n"), "5B 4F 66 6D");
    EXPECT_EQ(panel.with_text("123456"), "06 5B 4F 66");
}

TEST(Scroll, ANewSpeedGoesOnFromTheSamePlace) {
    Panel panel;
    panel.with_text("12345");
    panel.after(900ms).messages().set_scroll_ms(50, panel.now);
    EXPECT_EQ(panel.shows(), "5B 4F 66 6D");
    EXPECT_EQ(panel.after(50ms).shows(), "4F 66 6D 00");
}

TEST(Scroll, TheColonLightsOnlyAsItsPlaceGoesBy) {
    Panel panel{with_colon};
    EXPECT_EQ(panel.with_text("110:45"), "06 06 3F 66");
    EXPECT_EQ(panel.after(900ms).shows(), "06 BF 66 6D");
    EXPECT_EQ(panel.after(300ms).shows(), "3F 66 6D 00");
}

/// Reads the digits back as a person would, knowing only the font of the datasheets.
std::string read_back(Panel& panel, const display::Field& field) {
    constexpr std::string_view font = "\x3F\x06\x5B\x4F\x66\x6D\x7D\x07\x7F\x6F\x40\x08\x39";
    const Levels levels = panel.frame().levels;
    std::string text;
    for (const display::Digit& digit : std::span{panel.wiring().digits()->places}.subspan(field.first, field.width)) {
        unsigned glyph = 0;
        for (unsigned segment = 0; segment < 8; ++segment)
            glyph |= (digit[segment] && levels[*digit[segment]] != 0 ? 1U : 0U) << segment;
        if (glyph == 0 && !text.empty())
            text += ' ';
        else if (glyph != 0)
            text += std::string_view{"0123456789-.C"}.at(font.find(static_cast<char>(glyph & 0x7F)));
        if ((glyph & 0x80) != 0)
            text += '.';
    }
    return text.erase(text.find_last_not_of(' ') + 1);
}

TEST(Property, AnyNumberThatIsShownReadsBackToWithinItsLastDigit) {
    std::mt19937 random{3};
    for (Panel panel :
         {Panel{}, Panel{"", "aip1616"}, Panel{with_colon}, Panel{"leds.colon = [1, 7]"}, Panel{"upside-down = true"},
          Panel{"digits = [3, 1]\nsegments = \"g.abcdef\""}, Panel{"leds.colon = [[2, 7], [3, 7]]"},
          Panel{"upside-down = true\nleds.x = [3, 7]\nfields = { a = { from = 2, to = 6 }, b = { from = 0, to = 1 } }\n"
                "show = [{ field = 'b', text = '8.8.' }]",
                "max7219"}}) {
        const bool in_field = !panel.wiring().fields().empty();
        const display::Field field = in_field ? panel.wiring().fields().at("a") : panel.wiring().whole();
        const double limit = std::pow(10, field.width);
        for (unsigned round = 0; round < 2000; ++round) {
            const double value = std::uniform_real_distribution{-1.0, 1.0}(random)*std::pow(10, round % 9) / 1000;
            display::Dictionary dictionary{{"number", value}};
            const bool fixed = random() % 2 == 0;
            const unsigned wanted = random() % 4;
            if (fixed)
                dictionary["decimals"] = 1.0 * wanted;
            dictionary["unit"] = random() % 3 == 0 ? "C" : "";
            dictionary["zero-pad"] = random() % 3 == 0;
            dictionary["align"] = std::array{"left", "right", "center"}[random() % 3];
            // In a field it is a page, which comes on view when the one before has had its turn.
            if (in_field)
                dictionary.insert({{"field", "a"}, {"page", std::to_string(round % 2)}});
            panel.show(dictionary);
            panel.after(round == 0 ? 0s : 3s);
            std::string text = read_back(panel, field);
            ASSERT_EQ((in_field ? "8.8. " : "") + text, panel.text());
            ASSERT_EQ(panel.until_next_change(), in_field && round > 0 ? 3s : still);
            ASSERT_EQ(text.back() == '-', value >= limit - 0.5 || value <= 0.5 - limit / 10) << value;
            if (text.back() == '-')
                continue;
            std::erase(text, 'C');
            const std::size_t point = text.find('.');
            const std::size_t decimals = point == std::string::npos ? 0 : text.size() - point - 1;
            ASSERT_NEAR(std::stod(text), value, 0.5000001 / std::pow(10, decimals)) << text;
            ASSERT_FALSE(text[0] == '-' && std::stod(text) == 0) << text;
            ASSERT_TRUE(fixed ? decimals <= wanted
                              : decimals == 0 || text.back() != '0' || !panel.wiring().named().empty())
                << text;
        }
    }
}

} // namespace
} // namespace segmentd::test
