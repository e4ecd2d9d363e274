#include "base/strings.hpp"
#include "panel.hpp"

#include <gmock/gmock.h>

namespace segmentd::config {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::StartsWith;

const std::string five_lines =
    "[display.clock]\nchip = \"aip1616\"\nclk = \"GPIO17\"\ndata = \"GPIO27\"\nstb = \"GPIO22\"\n";

std::string replaced(std::string text, const std::string& from, const std::string& to) {
    for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size())
        text.replace(at, from.size(), to);
    return text;
}

std::string error_of(const std::string& text) {
    try {
        parse(text, "f.toml");
        return "accepted";
    } catch (const Error& error) {
        return error.what();
    }
}

std::string as_utf16(const std::string& text, bool big_endian) {
    std::string bytes;
    for (const char32_t character : decode_utf8(text))
        for (const int shift : {big_endian ? 8 : 0, big_endian ? 0 : 8})
            bytes += static_cast<char>(character >> shift);
    return bytes;
}

TEST(Config, FiveLinesAreEnough) {
    const DisplayConfig display = parse(five_lines, "f").displays.at(0);
    EXPECT_EQ(display.name, "clock");
    EXPECT_EQ(display.setup, (engine::ChannelSetup{chips::find("aip1616"), {{{"clock-khz", 1000}}}, 1, false, 1s}));
    EXPECT_EQ(display.pins.at(2).line.to_string(), "GPIO22");
    EXPECT_EQ(display.wiring.digits()->places.size(), 4U);
    EXPECT_EQ(display.initial, (Initial{{}, 255, 300}));
    EXPECT_FALSE(display.keep_on_exit);
}

TEST(Config, ReadsTheOptionalKeys) {
    const DisplayConfig matrix = test::configured("grids = 2\nmax-current-ma = 12.5\nclock-khz = 300\nrefresh-ms = 0\n"
                                                  "text = \"hi\"\nbrightness = 7\nscroll-ms = 99\non-exit = \"keep\"");
    EXPECT_EQ(matrix.setup.settings.number("max-current-ma"), 12.5);
    EXPECT_EQ(matrix.setup.settings.whole("clock-khz"), 300U);
    EXPECT_EQ(matrix.setup.refresh_period, 0s);
    EXPECT_EQ(matrix.initial, (Initial{{{.text = "hi"}}, 7, 99}));
    EXPECT_EQ(matrix.wiring.digits()->places.size(), 2U);
    EXPECT_TRUE(matrix.keep_on_exit);
    EXPECT_EQ(parse("[realtime]\npriority = 80\ncpu = 1", "f").realtime, (engine::RealTimeOptions{80, 1}));
    EXPECT_EQ(
        parse(replaced(five_lines, "\"GPIO17\"", "3") + "gpiochip = \"mcp\"", "f").displays[0].pins[0].line.to_string(),
        "mcp:3");
}

TEST(Config, AFileAsPeopleSaveItMeansTheSame) {
    const std::string clean = five_lines + "text = \"19°C # no comment\" # 19°C\n";
    for (const std::string& saved : {"\xEF\xBB\xBF" + clean, replaced(clean, "\n", "\r\n"), replaced(clean, "\n", "\r"),
                                     as_utf16("\uFEFF" + replaced(clean, "\n", "\r\n"), false),
                                     as_utf16("\uFEFF" + clean, true), as_utf16(clean, false),
                                     "# K\xFC"
                                     "che, it's 19\xB0\n" +
                                         clean,
                                     replaced(clean, "aip1616", "AiP1616"), replaced(clean, "GPIO17", "gpio17"),
                                     replaced(clean, " = ", "\u00A0=\u00A0")})
        EXPECT_EQ(parse(saved, "f"), parse(clean, "f")) << printable(saved);

    for (const char* line : {"17", "\"17\"", "\" 17 \"", "\"pinctrl-bcm2711:17\""})
        EXPECT_EQ(parse(replaced(clean, "\"GPIO17\"", line), "f").displays[0].pins[0].line.identity(),
                  parse(clean, "f").displays[0].pins[0].line.identity());
}

TEST(Config, EveryKindOfStringHoldsAnyText) {
    for (const char* written : {R"("°\\\"😀")", R"('°\"😀')", R"('''°\"😀''')", "\"\"\"\\\n  °\\\\\"😀\"\"\""})
        EXPECT_EQ(parse(five_lines + "text = " + written, "f").displays[0].initial.messages.at(0).text, "°\\\"😀")
            << written;
    EXPECT_THAT(error_of(five_lines + R"(text = "\µ")"), StartsWith("f.toml:6: \\µ is not an escape"));
    EXPECT_THAT(error_of(five_lines + "text = 'µ"), StartsWith("f.toml:6: text: "));
}

TEST(Config, AValueWithoutItsQuotesSaysSo) {
    for (const std::string chip : {"aip1616", "tm1616"})
        EXPECT_EQ(error_of(replaced(five_lines, "\"aip1616\"", chip + " # mine")),
                  "f.toml:2: chip: the value needs quotes; write chip = \"" + chip + "\"");
    EXPECT_THAT(error_of(replaced(five_lines, "\"aip1616\"", "“aip1616”")),
                AllOf(StartsWith("f.toml:2: "), HasSubstr("plain quotes")));
}

TEST(Config, UnknownWordsGetASuggestion) {
    EXPECT_THAT(
        error_of(replaced(five_lines, "aip1616", "aip1661")),
        StartsWith(
            "f.toml:2: display.clock.chip: \"aip1661\" is unknown (did you mean \"aip1616\"?); use one of 74hc595, "));
    EXPECT_THAT(
        error_of(five_lines + "scroll_ms = 5"),
        StartsWith("f.toml:6: display.clock.scroll_ms: unknown key (did you mean \"scroll-ms\"?); allowed are chip, "));
    EXPECT_THAT(error_of(replaced(five_lines, "display.", "displays.")), HasSubstr("did you mean \"display\""));
}

TEST(Config, ErrorsGiveFileLineKeyAndWhatIsAllowed) {
    for (const auto& [setting, message] : {
             std::pair{"brightness = 256", "brightness: 256 is not allowed; use a whole number from 0 to 255"},
             {"clock-khz = 1001", "clock-khz: 1001 is not allowed; use a whole number from 1 to 1000"},
             {"upside-down = 1", "upside-down: 1 is not allowed; use true or false"},
             {"text = 1234", "text: 1234 is not allowed; use text in quotes"},
             {"text = \"\\u0000\"", "text: \"\\x00\" is not allowed"},
             {"scan-hz = 100", "scan-hz: the aip1616 has no such setting"},
             {"on-exit = \"kep\"", "on-exit: \"kep\" is unknown (did you mean \"keep\"?)"},
             {"digits = [0, 4]", "digits: 4 is not allowed; use a whole number from 0 to 3"},
             {"digits = [{ o = [0, 0] }]", "digits.o: unknown key"},
             {"segments = \"abcdefg.\"", "segments: 8 segments are given, but the chip has only 7"},
             {"segments = \"abx\"", "segments: \"abx\" is not allowed; use one of a to g"},
             {"segments = \"abcdefa\"", "segments: \"a\" is given twice"},
             {"leds.x = [0, 7]", "leds.x: 7 is not allowed; use a whole number from 0 to 6"},
             {"leds.x = 1", "leds.x: 1 is not allowed; use [grid, segment], or"},
             {"clock = 17", "clock: 17 is not allowed; use a strftime format"},
             {"clock = '%H'\ntext = 'a'", "clock: a display starts with text or with a clock"},
             {"blink-colon = true", "blink-colon: this is part of the message shown at start; add text or clock"},
             {"night = { from = '22', to = '7:00', brightness = 1 }",
              "night.from: \"22\" is not allowed; use a time of day"},
             {"night = { from = '7:00', to = '07:00', brightness = 1 }", "night: from and to are the same time"},
             {"exit-text = 'Goodbye'", "exit-text: \"Goodbye\" is not allowed; use text that fits the 4 digits"},
             {"on-exit = 'keep'\nexit-text = 'OFF'", "on-exit: exit-text already says"},
             {"glyphs.ab = \"a\"", "glyphs.ab: a glyph's key must be one character"},
             {"glyphs.a = \"x\"", "glyphs.a: \"x\" is not allowed"},
             {"gpiochip = 0", "gpiochip: 0 is not allowed; use a label"},
         })
        EXPECT_THAT(error_of(five_lines + setting), StartsWith(std::string{"f.toml:6: display.clock."} + message));
    EXPECT_THAT(error_of(replaced(five_lines, "stb", "#")), StartsWith("f.toml:1: display.clock: stb is missing"));
    EXPECT_THAT(error_of(five_lines + "clk = 4"), AllOf(StartsWith("f.toml:6: clk: "), HasSubstr("redefine")));
    EXPECT_THAT(error_of(five_lines + "text = \"19\xB0\""), StartsWith("f.toml:6: the byte \\xb0 is not UTF-8"));
    EXPECT_THAT(error_of(replaced(five_lines, "display.", "")), HasSubstr("write [display.clock]"));
    EXPECT_THAT(error_of("[[display]]"), HasSubstr("such as [display.clock]"));
    EXPECT_THAT(error_of(replaced(five_lines, "chip", "chpi")), HasSubstr("did you mean \"chip\""));
    EXPECT_THAT(error_of(replaced(five_lines, ".clock", "")), HasSubstr("such as [display.clock]"));
    EXPECT_THAT(error_of(replaced(five_lines, "clock", "\"a b\"")), HasSubstr("name is not allowed"));
}

TEST(Config, AKeyThatIsPastedAgainPointsToTheEarlierLine) {
    const std::string with_keys = "[display.a]\nchip = 'tm1637'\nkeys = {}\nclk = 1\ndata = 2\n";
    for (const char* pasted : {"keys = { ok = [0, 1] }", "keys.ok = [0, 1]"})
        EXPECT_THAT(
            error_of(with_keys + pasted),
            AllOf(StartsWith("f.toml:6: keys"), HasSubstr("line 3 sets it already, so remove that earlier line")));
    EXPECT_THAT(error_of(with_keys + "[display.a]"), HasSubstr("line 1 begins the same section"));
}

TEST(Config, SettingsThatCouldHarmAChipAreRefused) {
    EXPECT_THROW(test::configured("on-exit = \"keep\"", "aip1642"), Error);
    EXPECT_THROW(test::configured("exit-text = \"OFF\"", "aip1642"), Error);
    EXPECT_THROW(test::configured("active-low = true", "tm1637"), Error);
    EXPECT_THROW(test::configured("grids = 7", "tm1620"), Error);
    EXPECT_THROW(test::configured("grid-us = 100"), Error);
    for (const std::string current : {"6.7", "31", "nan"})
        EXPECT_THROW(test::configured("max-current-ma = " + current), Error);
}

TEST(Config, ALineUsedTwiceIsAnError) {
    EXPECT_THAT(error_of(replaced(five_lines, "\"GPIO22\"", "17")),
                StartsWith("f.toml:5: display.clock.stb: the line GPIO17 is used twice: it is also display.clock.clk"));
    const std::string second = replaced(replaced(five_lines, "clock", "other"), "22", "23");
    EXPECT_EQ(error_of(five_lines + second), "accepted");
    EXPECT_THAT(error_of(five_lines + replaced(second, "23", "22")), HasSubstr("used twice"));
    EXPECT_THAT(error_of(five_lines + replaced(replaced(second, "stb", "#"), "1616", "1642")), HasSubstr("used twice"));
    EXPECT_THAT(error_of(five_lines + second + "active-low = true"), HasSubstr("active-low must be the same"));
}

TEST(Config, AListOfLinesMakesOneDisplayOfSeveralChips) {
    const std::string two = replaced(five_lines, "\"GPIO22\"", "[22, 23]");
    EXPECT_EQ(parse(two, "f").displays[0].wiring.digits()->places.size(), 8U);
    EXPECT_THAT(error_of(replaced(two, "23", "22")), HasSubstr("used twice"));
    EXPECT_THAT(error_of(replaced(two, "\"GPIO17\"", "[1, 2, 3]")), HasSubstr("stb: the display has 3 chips"));
    EXPECT_THAT(error_of(replaced(five_lines, "\"GPIO17\"", "[1, 2]")), HasSubstr("they cannot share this one"));
    EXPECT_THAT(error_of(replaced(two, "23", "1, 2, 3, 4, 5, 6, 7, 8")), HasSubstr("up to 8 chips"));
}

TEST(Config, AChainHasUpTo32Chips) {
    EXPECT_EQ(test::configured("chain = 32\ndigits = []", "max7219").wiring.geometry().grids, 256U);
    const std::string chain = replaced(five_lines, "aip1616", "max7219") + "chain = ";
    EXPECT_THAT(error_of(chain + "33"), HasSubstr("chain: 33 is not allowed; use a whole number from 1 to 32"));
    EXPECT_THAT(error_of(chain + "9"), HasSubstr("72 digits, and the limit is 64"));
    EXPECT_THAT(error_of(replaced(chain, "\"GPIO22\"", "[5, 6]") + "17"), HasSubstr("272 grids, and the limit is 256"));
}

TEST(Config, KeysAreChecked) {
    const std::string scanned = "[display.a]\nchip = 'aip1642'\nclk = 1\ndata = 2\n";
    for (const auto& [setting, words] : {
             std::pair{"keys = {}", "key-in is missing"},
             {"key-in = 3", "add keys = {}"},
             {"key-in = 2\nkeys = {}", "used twice"},
             {"key-in = 3\nkeys.ok = [1, 0]", "keys.ok: 1 is not allowed; use [row, column], with a row from 0 to 0"},
             {"key-in = 3\nkeys = { a = [0, 1], b = [0, 1] }", "keys.b: the key [0, 1] is already called \"a\""},
             {"key-in = 3\nkeys.0-2 = [0, 1]", "what another key is called"},
             {"key-in = 3\nkeys = ['ok']", "use a table such as"},
         })
        EXPECT_THAT(error_of(scanned + setting), HasSubstr(words));
    EXPECT_THAT(error_of(five_lines + "keys = {}"), HasSubstr("the aip1616 has no such setting"));
}

TEST(Config, AnLedUsedTwiceIsAnError) {
    for (const char* setting : {"digits = [0, 0]", "leds.x = [1, 2]", "digits = [0, { a = [0, 3] }]",
                                "digits = []\nleds = { x = [1, 2], y = [1, 2] }"})
        EXPECT_THAT(error_of(five_lines + setting), HasSubstr("is used twice")) << setting;
    EXPECT_THROW(test::configured("leds = { x = [1, 7], y = [1, 7] }"), Error);
}

TEST(Config, AGroupMayBeMadeOfNames) {
    const auto named = [](const std::string& leds) {
        return test::configured("module = 'tm1638-led-key'\n" + leds, "tm1638").wiring.named();
    };
    const display::NamedLeds built = named("leds = { all = ['bar', 'mine'], bar = ['led2', 'led1'], mine = [7, 8] }");
    EXPECT_EQ(built.at("all"), (Leds{18, 8, 78}));
    EXPECT_EQ(built.at("led1"), Leds{8});
    EXPECT_FALSE(built.contains("led8")) << "its LED has another name now";
    EXPECT_EQ(keys_of(named("leds.mine = ['7', '8']")), std::vector<std::string>{"mine"});
    for (const auto& [leds, words] : {
             std::pair{"leds.bar = ['led1', 'lde2']", "no LED named \"lde2\" (did you mean \"led2\"?)"},
             {"leds = { a = ['b'], b = ['a'] }", "contains itself"},
             {"leds = { a = ['led1'], b = ['a', 'led1'] }", "\"led1\" brings an LED into the group a second time"},
             {"leds.bar = ['led1', [0, 9]]", "use an LED's name"},
         })
        EXPECT_THAT(([&, leds = leds] { named(leds); }), testing::ThrowsMessage<Error>(HasSubstr(words)));
}

TEST(Config, NamesThatMakeTheSamePathAreAnError) {
    EXPECT_THAT(
        error_of(replaced(five_lines, "clock", "a-b") + replaced(replaced(five_lines, "clock", "a_b"), "22", "23")),
        HasSubstr("same D-Bus path"));
}

TEST(Config, HasLimits) {
    std::string text;
    for (unsigned i = 0; i < 64; ++i)
        text += replaced(replaced(five_lines, "clock", std::to_string(i)), "GPIO22", std::to_string(100 + i));
    EXPECT_EQ(parse(text, "f").displays.size(), 64U);
    EXPECT_THAT(error_of(text + five_lines), HasSubstr("more than 64 displays"));
    EXPECT_EQ(error_of(std::string(1 << 20, '#')), "accepted");
    EXPECT_THAT(error_of(std::string((1 << 20) + 1, '#')), HasSubstr("larger than 1 MiB"));
    EXPECT_THAT(error_of(five_lines + "text = \"" + std::string(4097, 'x') + '"'), HasSubstr("the limit is 4096"));
    EXPECT_THAT(error_of(join(std::vector<std::string>(400000, "a"), ".") + " = 1"), HasSubstr("parts"));
}

TEST(Strings, QuotedTextCannotForgeALineOrSteerATerminal) {
    EXPECT_EQ(quote("a\nb\r\x1b[2J\xC2\x9B\xFF°"), "\"a\\nb\\u000d\\u001b[2J\\u009b\\xff°\"");
    EXPECT_EQ(quote(std::string(79, 'x') + "°°"), '"' + std::string(79, 'x') + "°...\"");
}

TEST(Config, AHintLeadsToAValidFile) {
    for (const char* line :
         {"brightness = 50%", "brightness = 050", "upside-down = yes", "upside-down = False", "text = off",
          "text = 12:34", "clock = %H:%M", "on-exit = keep", "night = { from = 22:00, to = 7:00, brightness = 5% }"}) {
        const std::string error = error_of(five_lines + line);
        ASSERT_THAT(error, HasSubstr(" write "));
        EXPECT_EQ(error_of(five_lines + error.substr(error.find(" write ") + 7)), "accepted") << error;
    }
    for (const auto& [line, words] : {std::pair{"scroll-ms = 300ms", "use a whole number from 10 to 60000"},
                                      {"brightness = 150%", "or a percentage"},
                                      {"upside-down = maybe", "use true or false"}})
        EXPECT_THAT(error_of(five_lines + line), AllOf(HasSubstr(words), testing::Not(HasSubstr("quotes"))));
}

TEST(Config, AListWithoutItsBracketsSaysSo) {
    for (const auto& [line, hint] : {std::pair{"digits = 3, 2,1, 0", "digits: write digits = [3, 2, 1, 0]"},
                                     {"digits = 1 0", "digits: write digits = [1, 0]"},
                                     {"text = 1, 2", "write text = \"1, 2\""},
                                     {"clock = %H,%M", "write clock = \"%H,%M\""}})
        EXPECT_THAT(error_of(five_lines + line), testing::EndsWith(hint));
    EXPECT_EQ(error_of("[display.a]\nchip = 'aip1616'\nclk = 1\ndata = 2\nstb = GPIO22, 10"),
              "f.toml:5: stb: write stb = [\"GPIO22\", 10]");
    EXPECT_THAT(error_of("display.a = { chip = 'aip1642', clk = 1, data = 2, text = 12 34 }"),
                testing::EndsWith("text = \"12 34\" }"));
}

TEST(Config, NumbersAndBooleansMayBeInQuotes) {
    EXPECT_EQ(test::configured(
                  "brightness = '50%'\ngrids = ' 2'\nupside-down = 'True'\nmax-current-ma = '9.5'\ndigits = ['1']"),
              test::configured("brightness = 128\ngrids = 2\nupside-down = true\nmax-current-ma = 9.5\ndigits = [1]"));
}

TEST(Config, AnotherChipIsNeverSuggested) {
    for (const char* chip : {"tm1642", "fd656", "tm1636", "tm1629"})
        EXPECT_THAT(error_of(replaced(five_lines, "aip1616", chip)),
                    AllOf(HasSubstr("is unknown"), testing::Not(HasSubstr("did you"))));
    EXPECT_THAT(error_of(replaced(five_lines, "aip1616", "TM-1637")), HasSubstr("did you mean \"tm1637\""));
    EXPECT_THAT(error_of(replaced(five_lines, "chip", "module")), HasSubstr("write chip = \"aip1616\""));
    EXPECT_THAT(error_of(replaced(five_lines, "data", "dio")), HasSubstr("that pin is called data"));
    EXPECT_THAT(error_of(replaced(five_lines, "aip1616", "tm1637-6")), HasSubstr("write module = \"tm1637-6\""));
}

TEST(Config, EchoesAFractionAsItWasWritten) {
    const std::string text = "[display.a]\nchip = 'aip33616'\nclk = 1\ndata = 2\nled-volts = 5.1";
    EXPECT_THAT([&] { config::parse(text, "f"); },
                testing::ThrowsMessage<config::Error>(testing::HasSubstr(" 5.1 is not allowed")));
}

} // namespace
} // namespace segmentd::config
