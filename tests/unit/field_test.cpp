#include "panel.hpp"

#include <gmock/gmock.h>

namespace segmentd::test {
namespace {

using display::FinishedList;
using display::Reason;
using testing::HasSubstr;
using testing::ThrowsMessage;

const std::string two_fields = "fields = { l = { from = 0, to = 3 }, r = { from = 4, to = 7 } }\n";

class Field : public testing::Test {
protected:
    Field() { setenv("TZ", "UTC0", 1); }
    ~Field() override { unsetenv("TZ"); }

    static std::string eight(const std::string& text) { return picture(text, "", "max7219"); }

    Panel panel{two_fields, "max7219"};
};

TEST_F(Field, HoldsAClockBesideANumberThatExpires) {
    panel.after(11h + 16min + 40s).show({{"clock", "%H%M"}, {"field", "l"}});
    panel.show({{"number", 21.5}, {"decimals", 1.0}, {"field", "r"}, {"expire-ms", 30'000.0}});
    EXPECT_EQ(panel.shows(), eight("0930 21.5"));
    EXPECT_EQ(panel.text(), "0930 21.5");
    EXPECT_EQ(panel.after(30s).shows(), eight("0930----"));
    EXPECT_EQ(ended(panel), (FinishedList{{0, Reason::expired, "r", ""}}));
    EXPECT_EQ(panel.after(30s).shows(), eight("0931----"));
    EXPECT_EQ(panel.until_next_change(), 1min);
}

TEST_F(Field, ScrollsBesideOneThatStandsStill) {
    panel.show({{"text", "123456"}, {"field", "l"}});
    panel.show({{"number", 42.0}, {"field", "r"}});
    for (const char* text :
         {"1234  42", "2345  42", "3456  42", "456   42", "56    42", "6     42", "      42", "   1  42"}) {
        EXPECT_EQ(panel.shows(), eight(text));
        panel.after(panel.until_next_change());
    }
}

TEST_F(Field, AndTheWholeReplaceEachOther) {
    panel.show({{"text", "88888888"}, {"expire-ms", 9000.0}});
    EXPECT_EQ(panel.with({{"text", "r"}, {"field", "r"}, {"expire-ms", 9000.0}}), eight("    r"));
    EXPECT_EQ(panel.with({{"text", ""}, {"page", "none"}, {"expire-ms", 1.0}}), eight("    r"))
        << "removing a page replaces nothing";
    EXPECT_EQ(panel.with_text("1"), eight("1"));
    EXPECT_EQ(ended(panel), (FinishedList{{0, Reason::replaced}, {0, Reason::replaced, "r", ""}}));
}

TEST_F(Field, LosesItsMessageOnlyWhenAllItsLedsAreWritten) {
    panel.show({{"text", "1111"}, {"field", "l"}});
    panel.show({{"text", "2222"}, {"field", "r"}});
    for (unsigned led = 0; led < 32; ++led) {
        EXPECT_EQ(panel.text(), "1111 2222");
        panel.set_led(led / 8, led % 8, 0);
    }
    EXPECT_EQ(panel.text(), "2222");
}

TEST_F(Field, IsAllThatItsNotificationCovers) {
    panel.with_text("12345678");
    panel.notify(1, {{"text", "Err"}, {"field", "r"}});
    EXPECT_EQ(panel.shows(), eight("1234Err"));
    panel.after(1s).notify(2, {{"text", "Hi"}, {"field", "l"}});
    EXPECT_EQ(panel.shows(), eight("Hi  Err"));
    EXPECT_EQ(ended(panel.after(1s)), (FinishedList{{1, Reason::expired}})) << "they are on view side by side";
    EXPECT_EQ(panel.shows(), eight("Hi  5678"));
}

TEST_F(Field, ANotificationThatIsOnlyPartlyCoveredRunsOn) {
    panel.show({{"text", "1"}, {"field", "l"}});
    panel.notify(1, {{"text", "88888888"}});
    panel.after(1s).notify(2, {{"text", "A"}, {"field", "r"}, {"expire-ms", 0.0}});
    EXPECT_EQ(panel.shows(), eight("8888A"));
    EXPECT_EQ(ended(panel.after(1s)), (FinishedList{{1, Reason::expired}}));
    EXPECT_EQ(panel.shows(), eight("1   A"));
}

TEST_F(Field, HasTheColonInItsMiddle) {
    const std::string colon = "segments = 'abcdefg'\nleds = { colon = [3, 7], own = [0, 7] }\n";
    Panel three{
        colon +
            "fields = { a = { from = 0, to = 1, colon = 'own' }, b = { from = 2, to = 5 }, c = { from = 6, to = 7 } }",
        "max7219"};
    for (const char* field : {"a", "b", "c"})
        three.show({{"text", "1:2"}, {"field", field}});
    EXPECT_EQ(three.shows(), "86 5B 00 86 5B 00 06 5B");

    Panel uneven{colon + "fields.a = { from = 0, to = 4 }", "max7219"};
    uneven.with_text("1111:1111");
    uneven.notify(1, {{"number", 12345.0}, {"field", "a"}});
    EXPECT_EQ(uneven.shows(), eight("12345111")) << "not 1234:5";
}

TEST_F(Field, ThatDoesNotExistIsRefusedByName) {
    EXPECT_THAT(([&] {
                    panel.show({{"text", ""}, {"field", "ll"}});
                }),
                ThrowsMessage<display::InvalidArgument>(
                    HasSubstr("no field \"ll\" (did you mean \"l\"?); the display has l, r")));
    EXPECT_THAT(([&] {
                    panel.notify(1, {{"text", "1"}, {"field", "l"}, {"blink-digits", std::vector{4.0}}});
                }),
                ThrowsMessage<display::InvalidArgument>(HasSubstr("the field has 4 digits")));
}

TEST_F(Field, IsCheckedInTheConfiguration) {
    for (const auto& [settings, words] : {
             std::pair<std::string, const char*>{"fields.a = { from = 0, to = 8 }", "fields.a.to: 8 is not allowed"},
             {"fields.a = { from = 3, to = 2 }", "use a whole number from 3 to 7"},
             {"fields.a = [0, 3]", "a table such as { from = 0, to = 3 }"},
             {"fields = { a = { from = 0, to = 3 }, b = { from = 3, to = 4 } }", "overlaps the field \"a\""},
             {"fields.a = { from = 0, to = 3, colon = 'x' }", "there is no LED named \"x\""},
             {"digits = []\nfields.a = { from = 0, to = 0 }", "no digits"},
             {"show = [{ text = '1', field = 'x' }]", "there is no field \"x\""},
             {"show = [{ text = '1', pgae = 'x' }]", "did you mean \"page\""},
             {"show = [{ text = '1' }, { number = 2 }]", "give each a page of its own"},
             {two_fields + "show = [{ text = '1' }, { number = 2, field = 'l' }]", "give each a field"},
             {"show = ['1']", "a list of messages"},
             {"text = '1'\nshow = []", "show already says"},
         })
        EXPECT_THAT(([&, &settings = settings] { configured(settings, "max7219"); }),
                    ThrowsMessage<config::Error>(HasSubstr(words)));
}

TEST_F(Field, KeepsItsMessageThroughARestartUnlessItsConfigurationIsEdited) {
    const std::string left = "{ field = 'l', text = 'L' }";
    Panel first{two_fields + "show = [" + left + ", { field = 'r', number = '1' }]", "max7219"};
    EXPECT_EQ(first.shows(), eight("L      1"));
    first.show({{"text", "mine"}, {"field", "l"}});
    EXPECT_EQ(restarted(first, two_fields + "show = [" + left + ", { field = 'r', number = 2 }]", "max7219").shows(),
              eight("mine   2"));
    EXPECT_EQ(restarted(first, two_fields + "show = [" + left + "]", "max7219").shows(), eight("mine"));
    EXPECT_EQ(restarted(first, "fields.l = { from = 4, to = 7 }\nshow = [" + left + "]", "max7219").shows(),
              eight("    mine"));

    Panel replaced = first;
    replaced.with_text("whole");
    EXPECT_EQ(restarted(replaced, two_fields + "show = [" + left + ", { field = 'r', number = 2 }]", "max7219").shows(),
              eight("L      2"));

    first.show({{"countdown-ms", 9000.0}, {"field", "r"}, {"page", "p"}});
    first.notify(7, {{"text", "N"}, {"field", "r"}});
    Panel without = restarted(first, "", "max7219");
    EXPECT_EQ(ended(without), (FinishedList{{0, Reason::dropped, "r", "p"}, {7, Reason::dropped}}));
    EXPECT_EQ(without.shows(), eight(""));
}

TEST_F(Field, ThatAReloadMovesTakesOverItsNewDigits) {
    panel.set_leds(ByteList(64));
    panel.show({{"number", 1234.0}, {"field", "l"}});
    EXPECT_EQ(restarted(panel, "fields.l = { from = 0, to = 5 }", "max7219").shows(), eight("  1234"));
    EXPECT_EQ(restarted(panel, "fields.l = { from = 4, to = 7 }", "max7219").shows(), eight("    1234"));
    EXPECT_EQ(restarted(panel, two_fields + "upside-down = true", "max7219").shows(),
              picture("1234", "upside-down = true", "max7219"));
    panel.set_led(0, 1, 0);
    panel.set_led(7, 0, 255);
    EXPECT_EQ(restarted(panel, two_fields, "max7219").shows(), "04 5B 4F 66 00 00 00 01") << "what callers wrote stays";
}

TEST_F(Field, OnEachOfTwoBoardsLightsThatBoardsColon) {
    const std::string boards = "[display.a]\nmodule = 'tm1637-4-colon'\nclk = 1\ndata = [2, 3]\n" + two_fields;
    const std::string berlin = "{ field = 'l', clock = '', zone = 'Europe/Berlin' }";
    const auto shows = [&](const std::string& more) {
        return Panel{config::parse(boards + more, "f").displays.at(0)}.shows();
    };
    EXPECT_EQ(shows("show = [" + berlin + ", { field = 'r', clock = '', zone = 'Asia/Tokyo' }]"),
              "5B CF 06 4F 00 00 3F 87 06 4F 00 00");
    EXPECT_EQ(shows("upside-down = true\nshow = [" + berlin + "]"), "00 00 00 00 00 00 79 B0 79 5B 00 00");
}

} // namespace
} // namespace segmentd::test
