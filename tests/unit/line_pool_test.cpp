#include "chips/port.hpp"
#include "gpio/line_pool.hpp"
#include "sim/board.hpp"

#include <gmock/gmock.h>

namespace segmentd::gpio {
namespace {

using testing::AllOf;
using testing::HasSubstr;

LineSpec spec(const char* text) {
    return LineSpec::parse(text).value();
}

/// A Pi 5 whose header is not its first chip, and names some pins by function.
std::vector<ChipInfo> pi_5() {
    std::vector<ChipInfo> chips{{"/dev/gpiochip0", "expander", {{"GPIO4", ""}, {"BUZZER", ""}}},
                                {"/dev/gpiochip4", "pinctrl-rp1", std::vector<LineInfo>(28)}};
    chips[1].lines[4].name = "GPIO_GCLK";
    chips[1].lines[17].name = "GPIO17";
    return chips;
}

std::string found(const char* text, const std::vector<ChipInfo>& chips = pi_5()) {
    try {
        return locate(spec(text), chips).id();
    } catch (const LineError& error) {
        return error.what();
    }
}

TEST(Locate, FindsLinesByNameLabelAndNumber) {
    for (const char* text : {"GPIO17", "gpio17", "17", "pinctrl-rp1:17", "gpiochip4:17", "/dev/gpiochip4:17"})
        EXPECT_EQ(found(text), "/dev/gpiochip4:17") << text;
    EXPECT_EQ(found("buzzer"), "/dev/gpiochip0:1");
    EXPECT_EQ(found("GPIO4"), "/dev/gpiochip4:4");
    EXPECT_EQ(found("GPIO_GCLK"), "/dev/gpiochip4:4");
}

TEST(Locate, NeverGuessesByChipNumber) {
    EXPECT_THAT(found("1", {pi_5()[0]}), AllOf(HasSubstr("set gpiochip"), HasSubstr("\"expander\"")));
}

TEST(Locate, SaysWhatIsMissing) {
    EXPECT_THAT(found("BUZER"), HasSubstr("did you mean \"BUZZER\""));
    EXPECT_THAT(found("28"), HasSubstr("has only 28 lines"));
    EXPECT_THAT(found("mcp:1"), HasSubstr("no gpiochip \"mcp\""));
    EXPECT_THAT(found("17", {}), HasSubstr("no /dev/gpiochip"));
}

TEST(Locate, AHeaderPinsNumberDoesNotTakeTheBoardsOwnLines) {
    std::vector<ChipInfo> pi_4{{"/dev/gpiochip0", "pinctrl-bcm2711", std::vector<LineInfo>(58)}};
    pi_4[0].lines[35].name = "SD1_CMD";
    pi_4[0].lines[36].name = "GPIO36";
    for (const char* text : {"35", "GPIO35", "SD1_CMD"})
        EXPECT_THAT(found(text, pi_4), AllOf(HasSubstr("pin 35 is GPIO19"), HasSubstr("\"pinctrl-bcm2711:35\"")))
            << text;
    EXPECT_THROW(locate(*LineSpec::parse("35", "pinctrl-bcm2711"), pi_4), LineError);
    EXPECT_THAT(found("39", pi_4), HasSubstr("pin 39 is ground"));
    EXPECT_EQ(found("pinctrl-bcm2711:35", pi_4), "/dev/gpiochip0:35");
    EXPECT_EQ(found("36", pi_4), "/dev/gpiochip0:36") << "as on a Compute Module";
}

TEST(Locate, NeverChoosesBetweenTwoOfOneName) {
    const std::vector<ChipInfo> twins{{"/dev/gpiochip2", "mcp23017", {{"OUT", ""}}, 0, {}, "1-0020"},
                                      {"/dev/gpiochip3", "mcp23017", {{"OUT", ""}}, 0, {}, "1-0021"}};
    EXPECT_THAT(found("mcp23017:0", twins),
                HasSubstr("write one of \"1-0020\" (now gpiochip2), \"1-0021\" (now gpiochip3)"));
    EXPECT_THAT(found("OUT", twins), HasSubstr("2 lines have that name; write one of \"1-0020:0\", \"1-0021:0\""));
    EXPECT_EQ(found("1-0021:0", twins), "/dev/gpiochip3:0");
}

TEST(Locate, FollowsLinksAndLeadingZeros) {
    std::vector<ChipInfo> chips = pi_5();
    chips[1].links = {"gpiochip9"};
    EXPECT_EQ(found("gpiochip9:17", chips), "/dev/gpiochip4:17");
    EXPECT_EQ(found("GPIO07", chips), "/dev/gpiochip4:7");
    chips[0].lines[1].name = "GPIO07";
    EXPECT_EQ(found("gpio07", chips), "/dev/gpiochip0:1");
    EXPECT_EQ(found("GPIO07", {chips[0]}), "/dev/gpiochip0:1");
}

class Pool : public testing::Test {
protected:
    static std::vector<Pin> pins(const char* clock, const char* data, bool shareable = false) {
        return {{"clk", spec(clock), true, shareable}, {"data", spec(data), false, shareable}};
    }

    std::string refusal(const std::vector<Pin>& wanted) {
        try {
            pool.claim("new", wanted, false);
            return "";
        } catch (const LineError& error) {
            return error.what();
        }
    }

    chips::Port port_on(const std::vector<Pin>& wanted, bool active_low = false) {
        return {pool.claim("port", wanted, active_low), active_low, clock, gaps};
    }

    static std::uint64_t writes_to_set(chips::Port& port, unsigned levels) {
        const std::uint64_t before = port.writes();
        port.set(0b11, levels);
        return port.writes() - before;
    }

    struct NoGaps final : chips::Gaps {
        void serve() override {}
    } gaps;
    MonotonicClock clock;
    sim::Board board;
    LinePool pool{board};
    ChipInfo& header = board.provide(spec("0")).info;
};

TEST_F(Pool, ABusyLineNamesItsHolderAndTakesNothing) {
    header.lines[6] = {"GPIO6", "w1-gpio", true};
    EXPECT_THAT(refusal(pins("5", "6")), AllOf(HasSubstr("data line GPIO6"), HasSubstr("held by \"w1-gpio\""),
                                               HasSubstr("choose another line")));
    EXPECT_FALSE(header.lines[5].used);
}

TEST_F(Pool, AForbiddenChipNamesTheGroup) {
    header.error = EACCES;
    EXPECT_THAT(refusal(pins("GPIO5", "6")),
                AllOf(HasSubstr("clk line GPIO5"), HasSubstr("Permission denied"), HasSubstr("gpio group")));
}

TEST_F(Pool, TwoSpellingsOfOneLineAreCaught) {
    EXPECT_THAT(refusal(pins("5", "simulated0:5")), HasSubstr("also display.new.clk"));
    const Claim first = pool.claim("first", pins("5", "6"), false);
    EXPECT_THAT(refusal(pins("7", "simulated0:5")), HasSubstr("also display.first.clk"));
    const Claim inverted = pool.claim("inverted", pins("8", "9", true), true);
    EXPECT_THAT(refusal(pins("simulated0:8", "10", true)), HasSubstr("active-low must be the same"));
}

TEST_F(Pool, SharedLinesAreHeldUntilTheLastUserGoes) {
    std::optional<Claim> first = pool.claim("first", pins("5", "6", true), false);
    std::optional<Claim> second = pool.claim("second", pins("5", "6", true), false);
    first.reset();
    EXPECT_TRUE(header.lines[5].used);
    second.reset();
    EXPECT_FALSE(header.lines[5].used);
    EXPECT_EQ(refusal(pins("6", "5")), "");
}

TEST_F(Pool, AChipsOwnLineIsFreedWhileItsClockIsStillShared) {
    const auto with_own = [](const char* data) {
        std::vector<Pin> wanted = pins("5", data, true);
        wanted[1].shareable = false;
        return wanted;
    };
    std::optional<Claim> first = pool.claim("first", with_own("6"), false);
    const Claim second = pool.claim("second", with_own("7"), false);
    first.reset();
    EXPECT_FALSE(header.lines[6].used);
    EXPECT_EQ(refusal(with_own("6")), "");
}

TEST_F(Pool, ALineThatAnyDisplayReadsIsRequestedSoForAllHoweverItIsWritten) {
    std::vector<Pin> reading = pins("5", "simulated0:6", true);
    reading[1].use = Use::two_way;
    std::optional<Claim> plain = pool.claim("plain", pins("5", "6", true), false);
    EXPECT_THAT(refusal(reading), HasSubstr("took it before that was known"));
    plain.reset();
    pool.expect({{"plain", pins("5", "6", true)}, {"new", reading}});
    plain = pool.claim("plain", pins("5", "6", true), false);
    EXPECT_EQ(refusal(reading), "");
}

TEST_F(Pool, DisplaysAreLinkedThroughOthersAndThroughLinesOldAndNew) {
    pool.expect(
        {{"a", pins("1", "2")}, {"b", pins("3", "simulated0:2")}, {"c", pins("3", "4")}, {"d", pins("5", "6")}});
    EXPECT_THAT(pool.linked_to({"a"}, {}), testing::ElementsAre("a", "b", "c"));
    EXPECT_THAT(pool.linked_to({"e"}, {{"e", pins("5", "missing:7")}}), testing::ElementsAre("d", "e"));
}

TEST(ChipError, AnOldKernelIsNamedAsTheCause) {
    const auto explained = [](Use use, const char* kernel) { return explain_chip_error("chip", EINVAL, use, kernel); };
    for (const Use use : {Use::two_way, Use::input})
        EXPECT_THAT(explained(use, "5.4.83-v7+"), HasSubstr("needs Linux 5.5 or later, and this is 5.4.83-v7+"));
    EXPECT_THAT(explained(Use::two_way, "5.10.0"), HasSubstr("Invalid argument"));
    EXPECT_THAT(explained(Use::output, "4.19.0"),
                HasSubstr(SEGMENTD_GPIOD_MAJOR >= 2 ? "libgpiod 2 needs Linux 5.10" : "Invalid argument"));
}

TEST_F(Pool, AFailedWriteIsNotTakenForDone) {
    chips::Port first = port_on(pins("5", "6", true));
    chips::Port second = port_on(pins("5", "6", true));
    board.provide(spec("5")).unplugged = true;
    first.set(0b01, 0);
    EXPECT_EQ(first.error(), ENODEV);
    board.provide(spec("5")).unplugged = false;
    EXPECT_EQ(writes_to_set(second, 0), 1U);
}

TEST_F(Pool, LinesStartAtTheirIdleLevelsAndOnlyChangesAreWritten) {
    for (const bool active_low : {false, true}) {
        chips::Port port = port_on(pins("5", "6"), active_low);
        EXPECT_EQ(writes_to_set(port, 0b01), 0U);
        EXPECT_EQ(writes_to_set(port, 0b10), 1U);
    }
    board.provide(spec("other:0"));
    chips::Port split = port_on(pins("5", "other:0"));
    EXPECT_EQ(writes_to_set(split, 0b10), 2U);
}

TEST_F(Pool, ALineThatIsReadHasARequestToItself) {
    std::vector<Pin> wanted = pins("5", "6");
    wanted[1].use = Use::two_way;
    chips::Port port = port_on(wanted);
    port.release(chips::DATA);
    port.take_back(chips::DATA, true, {});
    EXPECT_EQ(writes_to_set(port, 0b11), 0U);
    EXPECT_EQ(writes_to_set(port, 0b00), 2U);
}

TEST_F(Pool, DisplaysThatShareLinesWithASlowOneGoToItsThread) {
    board.provide(spec("mcp23017:7"));
    const auto is_slow = [](const Claim& claim) { return claim.front().lines->group->slow; };
    const Claim alone = pool.claim("alone", pins("1", "2", true), false);
    const Claim far = pool.claim("far", pins("3", "4", true), false);
    const Claim slow = pool.claim("slow", pins("5", "mcp23017:0", true), false);
    const Claim between = pool.claim("between", pins("5", "4", true), false);
    EXPECT_TRUE(is_slow(far) && is_slow(between) && is_slow(slow) && !is_slow(alone));

    alone.front().lines->group->started = slow.front().lines->group->started = true;
    EXPECT_FALSE(is_slow(pool.claim("late", pins("1", "mcp23017:1", true), false)));
    EXPECT_THAT(refusal(pins("1", "4", true)), HasSubstr("restart segmentd"));
}

} // namespace
} // namespace segmentd::gpio
