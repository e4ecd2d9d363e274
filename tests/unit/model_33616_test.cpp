#include "hand.hpp"

namespace segmentd::test {
namespace {

BusHand started() {
    BusHand hand{"aip33616"};
    hand.send("[11] [20] [58] [84] [C0 00*40] [8C]");
    return hand;
}

TEST(Model33616, DecodesBothAddressingModes) {
    BusHand hand = started();
    EXPECT_EQ(hand.send("[D0 09*4 00 01 00 00 FF]").picture(), "02 01 00 00");
    EXPECT_EQ(hand.send("[5C] [21] [C3 80]").picture(), "02 01 00 80");
    EXPECT_DOUBLE_EQ(hand.look().duty[3][7], 128.0 / 257);
    EXPECT_DOUBLE_EQ(hand.look().current_ma, 19.415);
    EXPECT_EQ(hand.send("[48] [C0 00 00 01 00 00 01]").picture(), "01 02 00 00") << "two grids";
    EXPECT_EQ(hand.violations(), "");
}

TEST(Model33616, WakesOnlyToTheMakersOwnFill) {
    const auto wakes_to = [](const std::string& script) {
        BusHand hand = started();
        hand.model->lose_power(hand.time);
        return hand.send(script + " [8C]").look().current_ma > 0;
    };
    EXPECT_TRUE(wakes_to("[58] [84] [C0 00*40]"));
    EXPECT_TRUE(wakes_to("[58] [84] [C0 00*80]"));
    EXPECT_FALSE(wakes_to("[58] [8C] [C0 00*40]")) << "with the display on";
    EXPECT_FALSE(wakes_to("[50] [84] [C0 00*80]")) << "with three grids";
    EXPECT_FALSE(wakes_to("[58] [84] [C0 00*39] [5C] [21] [CB 00]")) << "in two transfers";
}

TEST(Model33616, ShowsItsScanTimesAndAverageCurrent) {
    BusHand hand = started();
    const sim::Picture four_grids = hand.send("[C0 FF*40]").look();
    EXPECT_DOUBLE_EQ(four_grids.grid_us, 285.52);
    EXPECT_EQ(four_grids.ghost_gap, 9U);
    EXPECT_NEAR(four_grids.average_ma * (5 - 2), 447, 0.5) << "mW, with red LEDs on 5 V";

    const sim::Picture two_grids = hand.send("[48] [BF]").look();
    EXPECT_DOUBLE_EQ(two_grids.grid_us, 35.69);
    EXPECT_EQ(two_grids.ghost_gap, 17U);
    EXPECT_DOUBLE_EQ(two_grids.average_ma, 16 * 19.415 * 255 / (2 * (257 + 17)));
    EXPECT_EQ(hand.send("[B7]").look(), sim::Picture::dark(4, 8));
}

TEST(Model33616, ReportsEachTimingViolation) {
    const auto with = [](Duration hold, Duration setup, Duration high, const char* first = "") {
        BusHand hand = started();
        hand.send(first);
        hand.hold = hold, hand.setup = setup, hand.high = high;
        return hand.send("[C0 55]").violations();
    };
    EXPECT_EQ(with(200ns, 99ns, 1us), "setup-time");
    EXPECT_EQ(with(99ns, 300ns, 1us), "hold-time");
    EXPECT_EQ(with(0ns, 300ns, 1us), "hold-time simultaneous-edges");
    EXPECT_EQ(with(200ns, 300ns, 499ns), "clock-rate");
    EXPECT_EQ(with(200ns, 300ns, 9501ns), "slow-clock");
    EXPECT_EQ(with(200ns, 300ns, 1ms, "[84]"), "") << "slow is fine in the dark";
}

TEST(Model33616, ASlowClockCorruptsRam) {
    BusHand hand = started();
    hand.high = 20us;
    EXPECT_EQ(hand.send("[C0 00*6]").picture(), "01 01 00 00");
}

TEST(Model33616, ReportsEachProtocolViolation) {
    const auto after = [](const char* script) { return BusHand{"aip33616"}.send(script).violations(); };
    EXPECT_EQ(after("[78]"), "bad-grid-count");
    EXPECT_EQ(after("[5A]"), "test-mode");
    EXPECT_EQ(after("[22]"), "bad-command");
    EXPECT_EQ(after("[5C] [C4 01]"), "bad-address");
    EXPECT_EQ(after("[30] [8C]"), "on-before-ram");
    EXPECT_EQ(started().send("[00] [8C]").violations(), "current-trim");
}

} // namespace
} // namespace segmentd::test
