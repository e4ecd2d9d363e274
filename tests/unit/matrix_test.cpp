#include "base/strings.hpp"
#include "matrix_panel.hpp"

#include <random>
#include <set>

#include <gmock/gmock.h>

namespace segmentd::test {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

TEST(Matrix, DrawsEachLetterAsWideAsItNeedsAndOneColumnApart) {
    // clang-format off
    EXPECT_EQ(written("Hi!"), (Rows{"#   #  #  #",
                                    "#   #     #",
                                    "#   # ##  #",
                                    "#####  #  #",
                                    "#   #  #  #",
                                    "#   #  #",
                                    "#   # ### #",
                                    ""}));
    // clang-format on
}

TEST(Matrix, HasLatinGreekAndCyrillic) {
    const Rows box = written("中");
    EXPECT_EQ(box, (Rows{"#####", "#   #", "#   #", "#   #", "#   #", "#   #", "#####", ""}));
    for (const auto& [first, last] : {std::pair{U'!', U'~'}, {U'À', U'ž'}, {U'α', U'ω'}, {U'Ѐ', U'џ'}, {U'€', U'€'}}) {
        Panel panel = board();
        for (char32_t character = first; character <= last; ++character) {
            panel.with_text(encode_utf8(character));
            ASSERT_NE(rows_of(panel), box) << encode_utf8(character);
            ASSERT_NE(rows_of(panel), Rows(8)) << encode_utf8(character);
        }
    }
    EXPECT_NE(written("é"), written("e"));
}

TEST(Matrix, FoldsWhatTheFontLacksAndComposesAccents) {
    for (const auto& [text, plain] : {std::pair{"e\u0301", "é"},
                                      {"и\u0306", "й"},
                                      {"ê\u0323", "e\u0323\u0302"},
                                      {"q\u0301", "q"},
                                      {"１２：３", "12:3"},
                                      {"−5", "-5"},
                                      {"a\tb\u00ad\n", "a b"},
                                      {"😀", "中"}})
        EXPECT_EQ(written(text), written(plain)) << text;
}

TEST(Matrix, KeepsAllDigitsTheSameWidthAndApart) {
    for (const std::string settings : {"", "matrix.rows = [0, 1, 2, 3, 4, 5]"}) {
        std::set<Rows> shapes{written("中", settings)};
        for (char digit = '0'; digit <= '9'; ++digit) {
            EXPECT_TRUE(shapes.insert(written({digit}, settings)).second) << digit;
            EXPECT_EQ(written({digit, '8'}, settings)[3].size(), written("08", settings)[3].size()) << digit;
        }
    }
}

TEST(Matrix, HoldsATimeOrAReadingStill) {
    for (const char* text : {"20:48", "-12.5°"}) {
        Panel panel = board();
        panel.with_text(text);
        EXPECT_EQ(panel.until_next_change(), still) << text;
    }
    EXPECT_EQ(drawn({{"number", -12.5}, {"unit", "°"}, {"align", "left"}}), written("-12.5°"));
}

TEST(Matrix, TriesTheSmallFontBeforeItGivesAnythingUp) {
    const auto small = [](const std::string& text) {
        Rows rows = written(text, "matrix.rows = [0, 1, 2, 3, 4, 5]");
        rows.insert(rows.begin(), "");
        rows.emplace_back();
        return rows;
    };
    Panel panel = board();
    panel.now.wall = WallTime{20h + 48min + 59s};
    EXPECT_EQ(drawn({{"clock", "%T"}, {"zone", "UTC"}, {"align", "left"}}, panel), small("20:48:59"));
    EXPECT_EQ(drawn({{"stopwatch-ms", 74'939'000.0}, {"align", "left"}}), small("20:48:59"));
    EXPECT_EQ(drawn({{"number", 1013.25}, {"unit", "hPa"}, {"align", "left"}}), small("1013hPa"));
    EXPECT_EQ(drawn({{"number", 7.0}, {"zero-pad", true}, {"align", "left"}}), written("00007"))
        << "zeros are not worth it";
    EXPECT_EQ(drawn({{"number", 1e9}}), drawn({{"text", "--------"}, {"align", "center"}}));
}

TEST(Matrix, ThatIsTooLowRefusesTextButTakesPixels) {
    Panel panel{"matrix = {}"};
    EXPECT_THAT([&] { panel.with_text("1"); },
                ThrowsMessage<display::InvalidArgument>(HasSubstr("has 4 rows, and the smallest font needs 6")));
    ByteList levels(32);
    levels[9] = 77;
    panel.set_pixels(levels);
    EXPECT_EQ(panel.level(1, 1), 77U);
}

TEST(Matrix, ScrollsAColumnEvery50Ms) {
    Panel panel = board();
    panel.with_text("Hello, world");
    const Rows wide = written("Hello, world", "chain = 8");
    for (std::size_t column = 0; column < 20; ++column) {
        const Rows rows = rows_of(panel);
        for (std::size_t y = 0; y < rows.size(); ++y)
            ASSERT_EQ((rows[y] + std::string(32, ' ')).substr(0, 32),
                      (wide[y] + std::string(64, ' ')).substr(column, 32));
        ASSERT_EQ(panel.until_next_change(), column == 0 ? 900ms : 50ms);
        panel.after(panel.until_next_change());
    }
}

TEST(Matrix, BlinksItsColonAndItsCharacters) {
    Panel panel = board("glyphs = { '_' = ['.....'], '!' = ['.'] }");
    panel.show({{"text", "12:3.4"}, {"blink-colon", true}, {"blink-digits", std::vector{2.0}}});
    EXPECT_EQ(rows_of(panel), written("12:3.4"));
    EXPECT_EQ(rows_of(panel.after(500ms)), drawn({{"text", "12!_!4"}}, panel));
}

TEST(Matrix, HasFieldsPagesAndNotifications) {
    Panel panel = board(
        "fields = { l = { from = 0, to = 11 }, r = { from = 12, to = 31 } }\n"
        "show = [{ field = 'l', text = '12' }, { field = 'r', text = '3' }, { field = 'r', page = 'p', text = '4' }]");
    EXPECT_EQ(rows_of(panel), written("123"));
    EXPECT_EQ(rows_of(panel.after(3s)), written("124"));
    panel.notify(1, {{"text", "56"}, {"field", "l"}});
    EXPECT_EQ(rows_of(panel), written("564"));
    panel.set_pixels(ByteList(256));
    panel.dismiss(1);
    EXPECT_EQ(rows_of(panel), Rows(8));
    EXPECT_EQ(panel.text(), "");
}

TEST(Matrix, TakesGlyphsOfOnesOwn) {
    EXPECT_EQ(written("♥", R"(glyphs = { "♥" = [".#.#.", "#####", ".###.", "..#.."] })"),
              (Rows{"", "", " # #", "#####", " ###", "  #", "", ""}));
}

TEST(Matrix, TakesAPastedEmojiAsTheNameOfAGlyph) {
    for (const char* text : {"☀", "☀\uFE0F"})
        EXPECT_EQ(written(text, "glyphs = { '☀\uFE0F' = ['#'] }"), (Rows{"", "", "", "#", "", "", "", ""}));
}

TEST(Matrix, AndDigitsRefuseEachOthersCalls) {
    EXPECT_THAT([] { board().set_segments(ByteList{}); },
                ThrowsMessage<display::InvalidArgument>(HasSubstr("SetSegments")));
    EXPECT_THAT([] { board().set_pixels(ByteList(8)); },
                ThrowsMessage<display::InvalidArgument>(HasSubstr("8 rows of 32")));
    EXPECT_THAT([] { Panel{}.set_pixels(ByteList{}); },
                ThrowsMessage<display::InvalidArgument>(HasSubstr("no matrix")));
}

TEST(Matrix, AloneHasRows) {
    for (const char* settings : {"stack.rows = 1", "fields.a = { top = 0 }"})
        EXPECT_THAT([&] { configured(settings); }, ThrowsMessage<config::Error>(HasSubstr("this is for a matrix")));
}

TEST(Matrix, IsCheckedInTheConfiguration) {
    for (const auto& [settings, words] : {
             std::pair{"matrix = true", "matrix: true is not allowed; use a table"},
             {"matrix.grids = 'row'", "did you mean \"rows\""},
             {"matrix.rows = [0, 8]", "matrix.rows: 8 is not allowed"},
             {"matrix.columns = [1, 1]", "the pin 1 is given twice"},
             {"matrix.columns = []", "a list of one chip's segment pins"},
             {"digits = [0]", "digits: this is for digits"},
             {"leds.x = [0, 0]", "used twice, as a pixel"},
             {"glyphs.x = 'abc'", "a list of up to 8 rows"},
             {"glyphs.x = ['#', '##']", "all as long"},
             {"fields.a = { from = 0, to = 32 }", "from 0 to 31"},
             {"stack.rows = 3", "stack.rows: a chain of 4 chips does not divide into 3 equal rows"},
             {"stack.rows = 5", "from 1 to 4"},
             {"stack = 2", "a table such as { rows = 2"},
             {"stack = { rows = 2, first = 'left' }", "bottom"},
             {"fields.a = { top = 4, bottom = 8 }", "from 4 to 7"},
             {"fields = { a = { to = 9, bottom = 4 }, b = { from = 9, top = 4 } }",
              "fields.b: this overlaps the field \"a\", which runs from 0 to 9, in rows 0 to 4"},
             {"exit-text = 'Goodbye for now'", "fits the 32 columns"},
         })
        EXPECT_THAT([settings = settings] { board(settings); }, ThrowsMessage<config::Error>(HasSubstr(words)));
}

/// A way to build a panel of twelve chips.
struct Build {
    bool turned, rows_reversed, columns_reversed, from_right, upside_down, snake, from_bottom;
    unsigned rows;

    std::string settings() const {
        const auto pins = [](bool reversed) { return reversed ? "7, 6, 5, 4, 3, 2, 1, 0" : "0, 1, 2, 3, 4, 5, 6, 7"; };
        return fmt::format("chain = 12\nupside-down = {}\nstack = {{ rows = {}, snake = {}, first = '{}' }}\n"
                           "matrix = {{ grids = '{}', rows = [{}], columns = [{}], nearest = '{}' }}",
                           upside_down, rows, snake, from_bottom ? "bottom" : "top", turned ? "columns" : "rows",
                           pins(rows_reversed), pins(columns_reversed), from_right ? "right" : "left");
    }

    /// What such a panel lights, LED by LED.
    Rows seen(const Levels& levels) const {
        const unsigned across = 12 / rows, width = 8 * across, height = 8 * rows;
        Rows picture(height, std::string(width, ' '));
        for (unsigned led = 0; led < levels.size(); ++led) {
            const unsigned strip = led / 64 / across, chip = led / 64 % across, grid = led / 8 % 8, segment = led % 8;
            unsigned x = 8 * (from_right ? across - 1 - chip : chip);
            x += (turned ? grid : segment) ^ (columns_reversed ? 7 : 0);
            unsigned y = (turned ? segment : grid) ^ (rows_reversed ? 7 : 0);
            if (snake && strip % 2 == 1) {
                x = width - 1 - x;
                y = 7 - y;
            }
            y += 8 * (from_bottom ? rows - 1 - strip : strip);
            picture[upside_down ? height - 1 - y : y][upside_down ? width - 1 - x : x] = levels[led] != 0 ? '#' : ' ';
        }
        for (std::string& row : picture)
            row.erase(row.find_last_not_of(' ') + 1);
        return picture;
    }
};

TEST(Property, AMatrixReadsTheSameInEveryArrangementAndStacking) {
    std::mt19937 random{18};
    for (unsigned rows = 1; rows <= 4; ++rows) {
        // A line of text on each row of boards, so that none can be out of place unseen.
        std::string content = "\nshow = [";
        std::string fields;
        for (unsigned row = 0; row < rows; ++row) {
            fields += fmt::format("fields.f{} = {{ top = {}, bottom = {} }}\n", row, 8 * row, 8 * row + 7);
            content += fmt::format("{{ field = 'f{0}', text = '{0}F{1}g the quick brown fox' }},", row, random() % 10);
        }
        content += "]\n" + fields;
        Panel plain = board(fmt::format("chain = 12\nstack.rows = {}", rows) + content);
        const Rows expected = rows_of(plain);
        for (unsigned bits = 0; bits < (rows == 1 ? 32U : 128U); ++bits) {
            const auto has = [&](unsigned bit) { return (bits >> bit & 1) != 0; };
            const Build build{has(0), has(1), has(2), has(3), has(4), has(5), has(6), rows};
            ASSERT_EQ(build.seen(board(build.settings() + content).frame().levels), expected) << build.settings();
        }
    }
}

TEST(Matrix, ModulesLightTheRegisterAndTheBitOfTheirBoards) {
    // For the pixel at x = 1 and y = 2 of the leftmost block. A MAX7219's bits 7 to 0 are its segment pins 7, 0, 1
    // ... 6.
    const auto pin_of_bit = [](unsigned bit) { return bit == 7 ? 7 : 6 - bit; };
    for (const auto& [module, chips, grid, segment] : {std::tuple{"max7219-fc16", 4U, 2U, pin_of_bit(7 - 1)},
                                                       {"max7219-icstation", 4, 7 - 2, pin_of_bit(1)},
                                                       {"max7219-parola", 1, 2, pin_of_bit(1)},
                                                       {"max7219-generic", 1, 7 - 1, pin_of_bit(7 - 2)},
                                                       {"tm1640-8x8", 1, 7 - 2, 1}}) {
        const display::Wiring wiring =
            configured(fmt::format("module = '{}'", module), split_at(module, '-')[0]).wiring;
        EXPECT_EQ(wiring.matrix()->width, 8 * chips);
        EXPECT_EQ(wiring.matrix()->height, 8U);
        EXPECT_EQ(wiring.matrix()->pixels.at(2 * 8 * chips + 1),
                  wiring.geometry().led_at(8 * (chips - 1) + grid, segment))
            << module;
    }
}

TEST(Matrix, IsMadeOfAnyChipsSideBySide) {
    Panel panel{config::parse(
                    "[display.a]\nchip = 'aip33616'\nclk = [1, 2, 3]\ndata = [4, 5, 6]\nmatrix.grids = 'columns'", "f")
                    .displays.at(0)};
    EXPECT_EQ(drawn({{"text", "Hi!"}}, panel), written("Hi!"));
}

} // namespace
} // namespace segmentd::test
