#include "hand.hpp"

namespace segmentd::test {
namespace {

struct Hand1642 : Hand {
    Hand1642() : Hand("aip1642", false) {}

    Hand1642& shift(std::string_view bits) {
        for (const char bit : bits)
            if (bit != ' ')
                set(Pin::clock, false).set(Pin::data, bit == '1').set(Pin::clock, true);
        return *this;
    }

    Hand1642& latch() {
        set(Pin::data, false).set(Pin::data, true).set(Pin::data, false).set(Pin::clock, false).set(Pin::data, true);
        return *this;
    }
};

TEST(Model1642, LightsAWordOnlyOnceItIsLatched) {
    Hand1642 hand;
    EXPECT_EQ(hand.shift("1110 000000 11111110").picture(), "00 00 00 00");
    EXPECT_EQ(hand.latch().picture(), "00 00 00 7F");
    EXPECT_DOUBLE_EQ(hand.look().duty[3][0], 4) << "four times its usual duty";
    EXPECT_EQ(hand.shift("0111 000000 01100000").latch().picture(), "06 00 00 00");
    EXPECT_EQ(hand.violations(), "");
}

TEST(Model1642, TheNextWordsFirstFourClocksCanBlankIt) {
    Hand1642 hand;
    EXPECT_EQ(hand.shift("1110 111111 11111110").latch().picture(), "00 00 00 7F");
    EXPECT_EQ(hand.shift("0111").latch().picture(), "00 00 00 00");
    EXPECT_EQ(hand.shift("111111 01100000").latch().picture(), "06 00 00 00");
    EXPECT_EQ(hand.violations(), "");

    hand.model->take_noise(hand.time);
    EXPECT_EQ(hand.shift("1011").latch().shift("111111 01100000").latch().picture(), "00 06 00 00");
    EXPECT_EQ(hand.violations(), "");
}

TEST(Model1642, AHeldKeyFollowsItsOutputOnceThatHasSettled) {
    Hand1642 hand;
    hand.key(0, 1);
    EXPECT_FALSE(hand.shift("1111 111111 10111111").latch().sense(1ms, Pin::key_in));
    hand.shift("1111 111111 01000000").set(Pin::data, true);
    EXPECT_FALSE(hand.sense(1999ns, Pin::key_in));
    EXPECT_TRUE(hand.sense(1ns, Pin::key_in));
    hand.key(0, 1, false);
    EXPECT_FALSE(hand.sense(0ns, Pin::key_in));
}

TEST(Model1642, ReportsEachViolation) {
    EXPECT_EQ(Hand1642{}.shift("1100 000000 11111110").latch().violations(), "several-digits");
    EXPECT_EQ(Hand1642{}.set(Pin::data, false).set(Pin::clock, true, 0ns).violations(), "simultaneous-edges");

    Hand1642 ghost;
    ghost.shift("1110 111111 11111110").latch().shift("0").set(Pin::data, true);
    EXPECT_EQ(ghost.violations(), "half-shifted-word");
    EXPECT_EQ(ghost.picture(), "00 00 3F 00");

    Hand1642 open;
    open.shift("1111 000000 00000000").set(Pin::data, true);
    EXPECT_EQ(open.shift("0").violations(), "shift-while-open");
}

} // namespace
} // namespace segmentd::test
