#include "led_board_hand.hpp"

#include <set>

namespace segmentd::test {
namespace {

/// A common anode, as nearly every kit has: a low lights a segment, and a high selects a digit.
LedBoard register_board(LedBoard::Shape shape, unsigned grids) {
    return {.shape = shape,
            .grids = grids,
            .segments_on_high = false,
            .grids_on_high = true,
            .resistors = LedBoard::Side::segments,
            .ohms = 220,
            .led_volts = 1.9};
}

LedBoardHand one_register(LedBoard::Chip chip = LedBoard::Chip::hc595) {
    LedBoardHand hand{{.shape = LedBoard::Shape::register_per_digit, .chip = chip, .grids = 1}};
    hand.send("[00]").set(Pin::clock, false);
    hand.wait(1us);
    return hand;
}

TEST(Model595, ShowsNothingOfWhatShiftsUntilTheLatchRises) {
    LedBoardHand hand = one_register();
    EXPECT_EQ(hand.shift({0x06}).picture(), "00");
    EXPECT_EQ(hand.set(Pin::strobe, true).picture(), "06");
    EXPECT_EQ(hand.shift({0x5B}).picture(), "06") << "the latch is an edge, not a level";
    EXPECT_EQ(hand.set(Pin::strobe, false).picture(), "06");
    EXPECT_EQ(hand.set(Pin::strobe, true).picture(), "5B");
    EXPECT_EQ(hand.violations(), "");
}

TEST(Model595, TheLastByteOfAStaticChainIsTheNearestDigit) {
    LedBoardHand hand{register_board(LedBoard::Shape::register_per_digit, 4)};
    EXPECT_EQ(hand.send("[99 B0 A4 F9]").wait(1ms).picture(), "06 5B 4F 66");
    EXPECT_NEAR(hand.light(3, 1, 1ms), 1, 1e-9) << "digits share neither time nor resistors";
    EXPECT_EQ(hand.send("[FF]").picture(), "00 06 5B 4F");
    EXPECT_EQ(hand.send("[00 99 B0 A4 F9]").picture(), "06 5B 4F 66");
    EXPECT_EQ(hand.leds().record().peak_total_ma, 0);
    EXPECT_EQ(hand.violations(), "");

    LedBoardHand large{{.shape = LedBoard::Shape::register_per_digit, .chip = LedBoard::Chip::tpic6c596, .grids = 4}};
    EXPECT_EQ(large.send("[66 75 5D 60]").picture(), "60 5D 75 66");
}

TEST(Model595, TwoRegistersComeInEitherOrder) {
    LedBoardHand tube{register_board(LedBoard::Shape::grids_then_segments, 4)};
    tube.send("[FF 00]");
    EXPECT_EQ(tube.send("[F9 08] [A4 04] [B0 02] [99 01] [00 F0] [FF 00]").picture(), "00 00 00 00");
    EXPECT_EQ(tube.leds().record().lit_by_host, (LedSet{0x66, 0x4F, 0x5B, 0x06}));
    EXPECT_EQ(tube.violations(), "");

    LedBoardHand freenove{register_board(LedBoard::Shape::segments_then_grids, 4)};
    freenove.send("[00 FF]").leds().reset_record();
    freenove.send("[01 F9] [02 A4] [04 B0] [08 99]");
    EXPECT_EQ(freenove.leds().record().ever_lit, (LedSet{0x06, 0x5B, 0x4F, 0x66}));
}

TEST(Model595, AMatrixScannedByColumnIsDimWhereTheColumnIsFull) {
    LedBoardHand hand{register_board(LedBoard::Shape::segments_then_grids, 8)};
    EXPECT_NEAR(hand.send("[80 7F]").wait(1ms).light(7, 7, 1ms), 8, 1e-9);
    EXPECT_NEAR(hand.send("[FF 7F]").wait(1ms).light(7, 7, 1ms), 1, 1e-9);

    LedBoard no_resistors = register_board(LedBoard::Shape::grids_then_segments, 8);
    no_resistors.resistors = LedBoard::Side::none;
    LedBoardHand sunfounder{no_resistors};
    EXPECT_EQ(sunfounder.send("[FE 01]").picture(), "01 00 00 00 00 00 00 00");
    EXPECT_EQ(sunfounder.violations(), "") << "the host's lines carry none of it";
}

TEST(Model595, GridLinesCarryTheirDigitsUnlessTheyHaveTransistors) {
    LedBoard board = register_board(LedBoard::Shape::segment_register, 4);
    EXPECT_EQ(LedBoardHand{board}.send("[80]").grids(0x1).violations(), "line-current");

    board.resistors = LedBoard::Side::grids;
    LedBoardHand sunfounder{board};
    EXPECT_EQ(sunfounder.send("[FE]").grids(0xF).picture(), "01 01 01 01");
    EXPECT_NEAR(sunfounder.leds().record().peak_line_ma, 6.4, 0.05);
    EXPECT_NEAR(sunfounder.leds().record().peak_total_ma, 25.5, 0.05);

    board.resistors = LedBoard::Side::segments;
    board.transistors = true;
    board.grids_on_high = false;
    LedBoardHand freenove{board};
    EXPECT_EQ(freenove.send("[A4]").grids(0xD).picture(), "00 5B 00 00");
    EXPECT_EQ(freenove.leds().record().peak_total_ma, 0);
}

TEST(Model595, HoldsJunkAfterPowerUpAndNoise) {
    LedBoardHand hand{register_board(LedBoard::Shape::register_per_digit, 4)};
    std::set<std::string> pictures{"00 00 00 00", hand.picture()};
    EXPECT_EQ(hand.leds().record().ever_lit, hand.leds().lit());
    hand.send("[FF*4]").model->lose_power(hand.time);
    pictures.insert(hand.picture());
    hand.send("[FF*4]").model->take_noise(hand.time);
    pictures.insert(hand.picture());
    EXPECT_EQ(pictures.size(), 4);
    EXPECT_EQ(hand.leds().record().lit_by_host, LedSet(4));

    hand.model->set_connected(false, hand.time);
    EXPECT_EQ(hand.send("[00*4]").picture(), "00 00 00 00");
    hand.model->set_connected(true, hand.time);
    EXPECT_EQ(hand.send("[FF] [99 B0 A4 F9]").picture(), "06 5B 4F 66");
    EXPECT_EQ(hand.violations(), "");
}

TEST(Model595, TheHostIsNotBlamedForTheCurrentThatNoiseDraws) {
    LedBoardHand hand{register_board(LedBoard::Shape::segment_register, 4)};
    hand.send("[FE]");
    for (unsigned i = 0; i < 8; ++i)
        hand.grids(0x0).grids(0x1).model->take_noise(hand.time);
    EXPECT_GT(hand.leds().record().peak_line_ma, 16);
    EXPECT_EQ(hand.violations(), "");
    EXPECT_EQ(hand.send("[FF] [F0]").violations(), "line-current");
}

TEST(Model595, ClocksThatRiseTogetherLatchWhatWasThereBefore) {
    for (const auto& [first, second] : {std::pair{Pin::clock, Pin::strobe}, std::pair{Pin::strobe, Pin::clock}}) {
        LedBoardHand hand = one_register();
        hand.shift({0x06}).set(Pin::clock, false).set(first, true).set(second, true, 0ns);
        EXPECT_EQ(hand.picture(), "06");
        EXPECT_EQ(hand.violations(), "clocks-together");
    }
}

TEST(Model595, ReportsEachTimeThatIsANanosecondShort) {
    using enum LedBoard::Chip;
    const struct {
        LedBoard::Chip chip;
        Pin first, second;
        Duration least;
        const char* violation;
    } cases[] = {
        {hc595, Pin::clock, Pin::clock, 100ns, "clock-pulse"},
        {hc595, Pin::strobe, Pin::strobe, 100ns, "strobe-pulse"},
        {hc595, Pin::data, Pin::clock, 125ns, "setup-time"},
        {hc595, Pin::clock, Pin::data, 3ns, "hold-time"},
        {hc595, Pin::clock, Pin::strobe, 94ns, "clock-to-strobe"},
        {tpic6c596, Pin::clock, Pin::clock, 40ns, "clock-pulse"},
        {tpic6c596, Pin::strobe, Pin::strobe, 40ns, "strobe-pulse"},
        {tpic6c596, Pin::data, Pin::clock, 15ns, "setup-time"},
        {tpic6c596, Pin::clock, Pin::data, 15ns, "hold-time"},
    };
    for (const auto& [chip, first, second, least, violation] : cases) {
        const bool level = first != second;
        EXPECT_EQ(one_register(chip).set(first, true).set(second, level, least).violations(), "") << violation;
        EXPECT_EQ(one_register(chip).set(first, true).set(second, level, least - 1ns).violations(), violation);
    }
}

TEST(Model595, ReportsTheOtherViolations) {
    LedBoardHand fast = one_register(LedBoard::Chip::tpic6c596);
    fast.set(Pin::clock, true).set(Pin::clock, false, 50ns).set(Pin::clock, true, 49ns);
    EXPECT_EQ(fast.violations(), "clock-rate");
    EXPECT_EQ(one_register().release().set(Pin::clock, true).violations(), "data-still-rising");
    LedBoardHand early{register_board(LedBoard::Shape::grids_then_segments, 8)};
    EXPECT_EQ(early.send("[FE]").violations(), "latched-junk");
}

} // namespace
} // namespace segmentd::test
