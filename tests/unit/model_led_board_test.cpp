#include "led_board_hand.hpp"
#include "sim/rack.hpp"

#include <cmath>

namespace segmentd::test {
namespace {

/// Four digits with a common cathode, whose LEDs leave 1.4 V for the resistor.
LedBoard bare_digits(LedBoard::Side resistors, double ohms, bool transistors = false) {
    return {.grids = 4, .resistors = resistors, .ohms = ohms, .transistors = transistors, .led_volts = 1.9};
}

void scan_by_digit(LedBoardHand& hand, const LedSet& picture) {
    for (unsigned grid = 0; grid < picture.size(); ++grid)
        hand.grids(0xF).segments(picture[grid]).grids(~(1U << grid)).wait(1ms);
    hand.grids(0xF);
}

TEST(ModelLedBoard, AScanByDigitIsEvenWithResistorsOnTheSegments) {
    LedBoardHand hand{bare_digits(LedBoard::Side::segments, 700)};
    const LedSet picture{0x06, 0x5B, 0x4F, 0x66};
    scan_by_digit(hand, picture);
    for (unsigned grid = 0; grid < 4; ++grid)
        for (unsigned segment = 0; segment < 8; ++segment)
            EXPECT_NEAR(hand.light(grid, segment, 4ms), picture[grid] >> segment & 1, 1e-9);
    EXPECT_EQ(hand.leds().record().ever_lit, picture);
    EXPECT_EQ(hand.leds().lit(), LedSet(4));
    EXPECT_NEAR(hand.light(0, 1, 8ms), 0.5, 1e-9);
    EXPECT_EQ(hand.violations(), "");
}

TEST(ModelLedBoard, LedsOnOneResistorShareItsCurrent) {
    LedBoardHand on_grids{bare_digits(LedBoard::Side::grids, 220)};
    scan_by_digit(on_grids, {0x06, 0x7F, 0, 0});
    EXPECT_NEAR(on_grids.light(0, 1, 4ms), 1.0 / 2, 1e-9);
    EXPECT_NEAR(on_grids.light(1, 1, 4ms), 1.0 / 7, 1e-9);

    LedBoardHand on_segments{bare_digits(LedBoard::Side::segments, 100)};
    on_segments.segments(0x01).grids(0b1000).wait(1ms);
    EXPECT_NEAR(on_segments.light(2, 0, 4ms), 1.0 / 3, 1e-9);
    EXPECT_NEAR(on_segments.leds().record().peak_total_ma, 14, 1e-9);
}

TEST(ModelLedBoard, RecordsAGhostBetweenTheLinesOfOneWrite) {
    LedBoardHand hand{bare_digits(LedBoard::Side::segments, 1000)};
    hand.segments(0x01).grids(0b1101).wait(1ms).grids(0b1110).segments(0x02).wait(1ms);
    EXPECT_EQ(hand.light(0, 0, 2ms), 0);
    EXPECT_EQ(hand.leds().record().ever_lit, (LedSet{0x03, 0x01, 0, 0}));
    EXPECT_EQ(hand.leds().record().lit_by_host, (LedSet{0x03, 0x01, 0, 0}));

    hand.leds().reset_record();
    EXPECT_EQ(hand.leds().record().ever_lit, (LedSet{0x02, 0, 0, 0}));
    EXPECT_EQ(hand.leds().record().lit_by_host, LedSet(4));
    EXPECT_NEAR(hand.leds().record().peak_line_ma, 1.4, 1e-9);
}

TEST(ModelLedBoard, JudgesTheCurrentOnTheHostsLines) {
    using enum LedBoard::Side;
    const struct {
        LedBoard board;
        unsigned segments = 0;
        unsigned grids_on = 0;
        double line_ma = 0;
        double total_ma = 0;
        const char* violations = "";
    } cases[] = {
        {bare_digits(segments, 100), 0x01, 0x1, 14, 14, ""},
        {bare_digits(segments, 100), 0x06, 0x1, 28, 28, "line-current"},
        {bare_digits(segments, 100), 0x7F, 0x1, 98, 98, "line-current total-current"},
        {bare_digits(segments, 700), 0xFF, 0x1, 16, 16, ""},
        {bare_digits(segments, 100, true), 0x07, 0x1, 14, 42, ""},
        {bare_digits(segments, 100, true), 0x0F, 0x1, 14, 56, "total-current"},
        {bare_digits(grids, 350), 0x01, 0xF, 16, 16, ""},
        {bare_digits(grids, 200), 0x01, 0xF, 28, 28, "line-current"},
        {bare_digits(grids, 200, true), 0x01, 0xF, 7, 28, ""},
    };
    for (const auto& [board, segments_on, grids_on, line_ma, total_ma, violations] : cases) {
        SCOPED_TRACE(testing::Message() << board.ohms << " ohms, " << total_ma << " mA");
        LedBoardHand hand{board};
        hand.segments(segments_on).grids(~grids_on).grids(0xF);
        EXPECT_NEAR(hand.leds().record().peak_line_ma, line_ma, 1e-9);
        EXPECT_NEAR(hand.leds().record().peak_total_ma, total_ma, 1e-9);
        EXPECT_EQ(hand.violations(), violations);
    }

    LedBoardHand unlimited{bare_digits(none, 0)};
    EXPECT_EQ(unlimited.segments(0x01).grids(0xE).violations(), "line-current total-current");
    EXPECT_TRUE(std::isinf(unlimited.leds().record().peak_line_ma));
}

TEST(ModelLedBoard, ASingleDigitNeedsNoGridLine) {
    LedBoardHand hand{{.segments = 16, .segments_on_high = false, .resistors = LedBoard::Side::segments, .ohms = 130}};
    EXPECT_EQ(hand.picture(), "00") << "no line is driven yet";
    EXPECT_EQ(hand.segments(0x7FF9).wait(1ms).picture(), "8006");
    EXPECT_NEAR(hand.light(0, 15, 1ms), 1, 1e-9);
    EXPECT_NEAR(hand.leds().record().peak_line_ma, 10, 1e-9);
    hand.model->release(sim::segment_pin(15), hand.time);
    EXPECT_EQ(hand.picture(), "06");
}

TEST(ModelLedBoard, FollowsItsLinesAgainOnceItIsConnected) {
    LedBoardHand hand{bare_digits(LedBoard::Side::segments, 1000)};
    hand.segments(0x06).grids(0xE).model->set_connected(false, hand.time);
    EXPECT_EQ(hand.segments(0x5B).picture(), "00 00 00 00");
    hand.model->set_connected(true, hand.time);
    EXPECT_EQ(hand.picture(), "5B 00 00 00");
}

TEST(ModelLedBoard, RefusesWhatCannotBeBuilt) {
    using enum LedBoard::Shape;
    EXPECT_THROW(sim::make_led_board_model({.segments = 17}), std::invalid_argument);
    EXPECT_THROW(sim::make_led_board_model({.grids = 9}), std::invalid_argument);
    EXPECT_THROW(sim::make_led_board_model({.shape = segment_register, .segments = 9}), std::invalid_argument);
    EXPECT_THROW(sim::make_led_board_model({.shape = grids_then_segments, .grids = 0}), std::invalid_argument);
    EXPECT_THROW(sim::make_led_board_model({.shape = register_per_digit, .grids = 0}), std::invalid_argument);
    EXPECT_THROW(sim::segment_pin(16), std::out_of_range);
    EXPECT_THROW(sim::grid_pin(8), std::out_of_range);
}

TEST(ModelLedBoard, PlugsIntoARack) {
    sim::Rack rack;
    rack.feed({Time{1s}, 22, false});
    const sim::Rack::Plan plan{
        .chip = "gpio",
        .grids = 2,
        .segments = 1,
        .connections = {{0, sim::segment_pin(0), 11}, {0, sim::grid_pin(0), 27}, {0, sim::grid_pin(1), 22}},
        .board = LedBoard{.segments = 1, .grids = 2, .resistors = LedBoard::Side::segments, .ohms = 330}};
    const sim::Rack::Socket& socket = rack.plug("bare", plan);
    rack.feed({Time{2s}, 11, true});
    EXPECT_EQ(socket.led_board()->lit(), (LedSet{0, 1}));
    EXPECT_EQ(socket.light(Time{1s}, Time{3s}), (std::vector<double>{0, 1}));
    EXPECT_EQ(rack.plug("chip", {"tm1637", 6, 8, false, {{0, Pin::clock, 5}}}).led_board(), nullptr);
}

} // namespace
} // namespace segmentd::test
