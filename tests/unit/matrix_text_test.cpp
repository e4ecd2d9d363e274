#include "matrix_panel.hpp"

#include <set>

#include <gmock/gmock.h>

namespace segmentd::test {
namespace {

const std::string two_boards = "chain = 8\nstack.rows = 2\n";
const std::string in_two_lines = two_boards + "fields = { upper = { bottom = 7 }, lower = { top = 8 } }\n";

Rows in_font(const std::string& font, const std::string& text, const std::string& settings = "") {
    return drawn({{"text", text}, {"font", font}}, board(settings));
}

std::size_t width_of(const Rows& rows) {
    return std::ranges::max(rows, {}, &std::string::size).size();
}

/// 32 columns of a wider picture, from `first` on. What lies beyond its ends is dark.
Rows window_on(const Rows& wide, std::ptrdiff_t first) {
    Rows rows;
    for (const std::string& row : wide) {
        const std::string padded = std::string(32, ' ') + row + std::string(256, ' ');
        std::string seen = padded.substr(static_cast<std::size_t>(32 + first), 32);
        seen.erase(seen.find_last_not_of(' ') + 1);
        rows.push_back(seen);
    }
    return rows;
}

TEST(MatrixFont, IsTheLargestInWhichTextStandsStill) {
    EXPECT_EQ(written("Müll"), in_font("normal", "Müll"));
    EXPECT_EQ(written("Garage"), in_font("narrow", "Garage"));
    EXPECT_EQ(written("Good evening"), in_font("normal", "Good evening")) << "it scrolls in any";
    EXPECT_EQ(written("20:48", two_boards), in_font("tall", "20:48", two_boards));
    EXPECT_EQ(written("Hello", two_boards), in_font("normal", "Hello", two_boards));
    EXPECT_EQ(written("Good evening", two_boards), in_font("tall", "Good evening", two_boards));
    std::set<Rows> looks;
    for (const std::string_view font : display::font_names)
        EXPECT_TRUE(looks.insert(in_font(std::string{font}, "M2", two_boards)).second) << font;
}

TEST(MatrixFont, BoldAndTallFillTheBoardWithATime) {
    for (const auto& [font, settings] : {std::pair{"bold", std::string{}}, {"tall", two_boards}}) {
        Panel panel = board(settings);
        panel.show({{"text", "20:48"}, {"font", font}});
        EXPECT_EQ(width_of(rows_of(panel)), 30U);
        EXPECT_EQ(panel.until_next_change(), still);
    }
}

TEST(MatrixFont, ThatWasAskedForIsKept) {
    EXPECT_EQ(drawn({{"number", 1013.25}, {"font", "bold"}, {"align", "left"}}), in_font("bold", "1013"));
    EXPECT_EQ(drawn({{"stopwatch-ms", 61'000.0}, {"font", "small"}, {"align", "left"}}), in_font("small", "1:01"));
    EXPECT_NE(in_font("normal", "Garage"), written("Garage"));
}

TEST(MatrixFont, OfTheDisplayCountsWhereItHasRoomAndTheMessageHasNone) {
    EXPECT_EQ(written("12", "font = 'bold'"), in_font("bold", "12"));
    EXPECT_EQ(in_font("small", "12", "font = 'bold'"), in_font("small", "12"));
    const display::Dictionary in_a_line{{"text", "12"}, {"field", "lower"}};
    EXPECT_EQ(drawn(in_a_line, board(in_two_lines + "font = 'tall'")), drawn(in_a_line, board(in_two_lines)));
}

TEST(MatrixFont, IsRefusedWhereItHasNoRoomAndIgnoredOnDigits) {
    EXPECT_THAT([] { in_font("tall", "1"); },
                testing::ThrowsMessage<display::InvalidArgument>("the matrix has 8 rows, and the font tall needs 16"));
    EXPECT_EQ(Panel{}.with({{"text", "12"}, {"font", "tall"}}), picture("12"));
}

TEST(MatrixFont, OfAClockSuitsItsWidestReading) {
    for (const auto& [format, font] :
         {std::pair{"%-I:%M %p", "small"}, {"%-H:%M", "normal"}, {"%-I:%M%P", "narrow"}, {"%a, %-d", "narrow"}}) {
        Panel panel = board();
        panel.show({{"clock", format}, {"zone", "UTC"}, {"align", "left"}});
        Panel expected = board();
        for (int step = 0; step < 24; ++step) {
            const Rows rows = rows_of(panel.after(169h + 24h * 9));
            expected.show({{"text", panel.messages().text()}, {"font", font}});
            ASSERT_EQ(rows, rows_of(expected)) << format << ": " << panel.messages().text();
        }
    }
}

TEST(MatrixFont, OfAClockGivesWayWhereOnlyShortReadingsStandStill) {
    Panel panel = board();
    panel.now.wall = WallTime{24h * 338}; // 5 December 1970
    EXPECT_EQ(drawn({{"clock", "%-d %b %y"}, {"zone", "UTC"}}, panel), in_font("small", "5 Dec 70"));
}

TEST(MatrixScroll, RestsForAsLongAsThreeCharactersTake) {
    for (const auto& [font, rest] : {std::pair{"normal", 900ms}, {"bold", 1050ms}, {"small", 600ms}}) {
        Panel panel = board();
        panel.show({{"text", "Hello, world"}, {"font", font}});
        EXPECT_EQ(panel.until_next_change(), rest);
    }
}

TEST(MatrixScroll, EntersFromTheEdgeWithScrollIn) {
    const Rows wide = written("Hello, world", "chain = 16");
    Panel panel = board();
    panel.show({{"text", "Hello, world"}, {"scroll-in", true}});
    for (int round = 0; round < 2; ++round) {
        for (std::ptrdiff_t first = -31; first <= static_cast<std::ptrdiff_t>(width_of(wide)); ++first) {
            ASSERT_EQ(rows_of(panel), window_on(wide, first)) << first;
            ASSERT_EQ(panel.until_next_change(), 50ms);
            panel.after(50ms);
        }
    }
    EXPECT_EQ(drawn({{"text", "Hi"}, {"scroll-in", true}}), written("Hi"));
}

TEST(ScrollIn, OnDigitsMakesAPassOfTheWholeWay) {
    Panel panel;
    panel.notify(1, {{"text", "12345"}, {"scroll-in", true}, {"passes", 1.0}});
    for (const char* seen : {"   1", "  12", " 123", "1234", "2345", "345", "45", "5", ""}) {
        EXPECT_EQ(panel.shows(), picture(seen));
        EXPECT_TRUE(ended(panel).empty());
        panel.after(300ms);
    }
    EXPECT_EQ(ended(panel).size(), 1U);
}

TEST(MatrixScroll, RunsToTheRightForHebrew) {
    const std::string text = "\u05E9\u05DC\u05D5\u05DD 2048 \u05E2\u05D5\u05DC\u05DD";
    // The marks at its ends force the rest to stand from left to right as it is written.
    const Rows wide = written("\u202D\u05DD\u05DC\u05D5\u05E2 2048 \u05DD\u05D5\u05DC\u05E9\u202C", "chain = 16");
    Panel panel = board();
    panel.with_text(text);
    for (auto first = static_cast<std::ptrdiff_t>(width_of(wide)) - 32; first >= -32; --first) {
        ASSERT_EQ(rows_of(panel), window_on(wide, first)) << first;
        panel.after(panel.until_next_change());
    }
    EXPECT_EQ(panel.messages().text(), text);
}

TEST(MatrixLines, HaveTheirOwnPagesAndScroll) {
    Panel panel = board(in_two_lines);
    panel.show({{"field", "upper"}, {"text", "One"}, {"hold-ms", 1000.0}});
    panel.show({{"field", "upper"}, {"text", "Two"}, {"page", "p"}});
    panel.show({{"field", "lower"}, {"text", "Hello, world"}});
    Rows expected = written("Two");
    std::ranges::copy(window_on(written("Hello, world", "chain = 16"), 3), std::back_inserter(expected));
    EXPECT_EQ(rows_of(panel.after(1s)), expected);
}

const std::string with_a_corner = "fields = { icon = { to = 2, top = 6 }, rest = { from = 3 } }";
const std::vector<double> corner_levels{255, 0, 255, 0, 9, 0};
const Rows corner_picture{"", "", "", "", "", "", "# #", " #"};

TEST(PixelsMessage, IsAPageOrANotificationInAnyField) {
    Panel panel = board(with_a_corner);
    panel.show({{"field", "icon"}, {"pixels", corner_levels}});
    panel.show({{"field", "icon"}, {"pixels", std::vector<double>(6, 1)}, {"page", "full"}});
    EXPECT_EQ(rows_of(panel), corner_picture);
    EXPECT_EQ(std::ranges::count(panel.frame().levels, 9), 1);
    EXPECT_EQ(rows_of(panel.after(3s)), (Rows{"", "", "", "", "", "", "###", "###"}));
    panel.notify(1, {{"pixels", std::vector<double>(256)}, {"expire-ms", 500.0}});
    EXPECT_EQ(rows_of(panel), Rows(8));
    EXPECT_EQ(rows_of(panel.after(500ms))[7], "###");
}

TEST(PixelsMessage, LastsThroughARestartUnlessItsFieldChanges) {
    Panel panel = board(with_a_corner);
    panel.show({{"field", "icon"}, {"pixels", corner_levels}});
    const std::string module = "module = 'max7219-fc16'\n";
    EXPECT_EQ(restarted(panel, module + with_a_corner, "max7219").frame().levels, panel.frame().levels);
    Panel changed = restarted(panel, module + "fields.icon = { to = 3 }", "max7219");
    EXPECT_EQ(rows_of(changed), Rows(8));
}

TEST(PixelsMessage, CanStandInTheConfiguration) {
    Panel panel = board(with_a_corner + "\nshow = [{ field = 'icon', pixels = [255, 0, 255, 0, 9, 0] }]");
    EXPECT_EQ(rows_of(panel), corner_picture);
}

TEST(PixelsMessage, IsRefusedUnlessItSuitsItsPlace) {
    const auto refusal = [](const char* words) {
        return testing::ThrowsMessage<display::InvalidArgument>(testing::HasSubstr(words));
    };
    EXPECT_THAT([] { board().show({{"pixels", corner_levels}}); }, refusal("the matrix has 256 (8 rows of 32)"));
    EXPECT_THAT([] { board().show({{"pixels", std::vector{256.0}}}); }, refusal("256 is none"));
    EXPECT_THAT([] { Panel{}.show({{"pixels", std::vector<double>(32)}}); }, refusal("pixels is for a matrix"));
}

} // namespace
} // namespace segmentd::test
