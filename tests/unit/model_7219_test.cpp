#include "hand.hpp"

namespace segmentd::test {
namespace {

struct Hand7219 : Hand {
    explicit Hand7219(const char* chip = "max7219", unsigned grids = 0) : Hand(chip, false, grids) {}

    Duration hold = 0ns, setup = 50ns, high = 50ns;
    bool selects = true;

    Hand7219& send(const std::string& script) {
        for (const auto& transfer : parse(script)) {
            set(Pin::strobe, !selects);
            for (const unsigned byte : transfer)
                for (unsigned mask = 0x80; mask != 0; mask >>= 1)
                    set(Pin::clock, false, high).set(Pin::data, (byte & mask) != 0, hold).set(Pin::clock, true, setup);
            set(Pin::strobe, false, 0ns).set(Pin::strobe, true, 0ns);
        }
        return *this;
    }

    Hand7219& show_1234() {
        return send("[0F 00] [09 00] [0B 07] [0A 07] [08 30] [07 6D] [06 79] [05 33] [04 00] [03 00] [02 00] [01 00] "
                    "[0C 01]");
    }
};

TEST(Model7219, ShowsWhatIsSentAfter1234) {
    const struct {
        const char *script, *picture, *violations;
    } cases[] = {
        {"", "00 00 00 00 66 4F 5B 06", ""},
        {"[F1 80] [00 FF]", "80 00 00 00 66 4F 5B 06", ""},
        {"[55 01 40]", "01 00 00 00 66 4F 5B 06", ""},
        {"[09 03] [01 82] [02 0A]", "DB 40 00 00 66 4F 5B 06", ""},
        {"[0B 04]", "00 00 00 00 66 00 00 00", ""},
        {"[0C 00]", "00 00 00 00 00 00 00 00", ""},
        {"[0C 00] [0F 01]", "FF FF FF FF FF FF FF FF", "test-mode"},
        {"[0B 02]", "00 00 00 00 00 00 00 00", "scan-limit"},
        {"[0D 00]", "00 00 00 00 66 4F 5B 06", "bad-command"},
        {"[40]", "01 00 00 00 66 4F 5B 06", "half-shifted-word"},
    };
    for (const auto& [script, picture, violations] : cases) {
        Hand7219 hand;
        EXPECT_EQ(hand.show_1234().send(script).picture(), picture) << script;
        EXPECT_EQ(hand.violations(), violations) << script;
    }
    EXPECT_EQ(Hand7219{}.send("[0B 07] [0C 01]").violations(), "on-before-ram");
}

TEST(Model7219, TheNearestChipOfAChainTakesTheLastWord) {
    Hand7219 hand{"max7219", 16};
    for (const char digit : std::string{"12345678"})
        hand.send(std::string{"[0"} + digit + " 00 0" + digit + " 00]");
    hand.send("[0B 07 0B 07] [0C 01 0C 01] [01 30 00 00]");
    EXPECT_EQ(hand.picture(), "00 00 00 00 00 00 00 00 06 00 00 00 00 00 00 00");
    EXPECT_EQ(hand.violations(), "");
    EXPECT_EQ(hand.send("[01 30]").violations(), "half-shifted-word");
}

TEST(Model7219, TheMax7221HasOtherStepsAndShiftsOnlyWhileSelected) {
    Hand7219 max7219, max7221{"max7221"};
    EXPECT_EQ(max7219.show_1234().look().duty[7][1], 15.0 / 32);
    EXPECT_EQ(max7221.show_1234().look().duty[7][1], 8.0 / 16);
    max7219.selects = max7221.selects = false;
    EXPECT_EQ(max7219.send("[01 30]").picture(), "06 00 00 00 66 4F 5B 06");
    EXPECT_EQ(max7221.send("[01 30]").picture(), "00 00 00 00 66 4F 5B 06");
}

TEST(Model7219, ReportsEachTimingViolation) {
    const auto with = [](Duration hold, Duration setup, Duration high) {
        Hand7219 hand;
        hand.hold = hold, hand.setup = setup, hand.high = high;
        return hand.send("[01 55]").violations();
    };
    EXPECT_EQ(with(0ns, 49ns, 51ns), "clock-pulse");
    EXPECT_EQ(with(0ns, 50ns, 49ns), "clock-pulse clock-rate");
    EXPECT_EQ(with(26ns, 24ns, 50ns), "setup-time");
    EXPECT_EQ(Hand7219{}.set(Pin::clock, true).set(Pin::data, false, 0ns).violations(), "simultaneous-edges");
    EXPECT_EQ(Hand7219{}.send("[01 00]").set(Pin::strobe, false, 49ns).violations(), "strobe-pulse");

    Hand7219 hand;
    hand.send("[01 00]").set(Pin::strobe, false);
    for (unsigned edge = 0; edge < 33; ++edge)
        hand.set(Pin::clock, edge % 2 != 0);
    EXPECT_EQ(hand.set(Pin::strobe, true).set(Pin::clock, true, 49ns).violations(), "strobe-to-clock");
}

} // namespace
} // namespace segmentd::test
