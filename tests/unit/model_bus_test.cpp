#include "hand.hpp"

namespace segmentd::test {
namespace {

BusHand showing_1234(const char* chip) {
    static const std::map<std::string, std::string> scripts{
        {"aip1616", "[00] [40] [C0 06 00 5B 00 4F 00 66] [8F]"},
        {"gn1616", "[00] [40] [C0 06 00 5B 00 4F 00 66] [8F]"},
        {"tm1618", "[00] [40] [C0 06 00 1B 10 0F 10 06 18 00*6] [8F]"},
        {"tm1620", "[00] [40] [C0 06 00 5B 00 4F 00 66 00 00*4] [8F]"},
        {"tm1628", "[00] [40] [C0 06 00 5B 00 4F 00 66 00 00*6] [8F]"},
        {"tm1637", "[40] [C0 06 5B 4F 66 00 00] [8F]"},
        {"tm1638", "[40] [C0 06 00 5B 00 4F 00 66 00 00*8] [8F]"},
        {"tm1640", "[40] [C0 06 5B 4F 66 00*12] [8F]"},
        {"tm1650", "[68 06] [6A 5B] [6C 4F] [6E 66] [48 01]"},
        {"fd620", "[00] [40] [C0 06 00 5B 00 4F 00 66 00 00 00] [8F]"},
        {"fd655", "[48 01] [66 00] [68 06] [6A 5B] [6C 4F] [6E 66]"},
        {"fd6551", "[66 00] [68 06] [6A 5B] [6C 4F] [6E 66] [48 01]"},
    };
    BusHand hand{chip};
    hand.send(scripts.at(chip));
    return hand;
}

TEST(BusModels, ShowWhatIsSentAfter1234) {
    const struct {
        const char *chip, *script, *picture;
    } cases[] = {
        {"aip1616", "", "06 5B 4F 66"},
        {"aip1616", "[44] [C2 01 02]", "06 02 4F 66"},
        {"aip1616", "[80]", "00 00 00 00"},
        {"aip1616", "[00]", "00 00 00 00"},
        {"gn1616", "[00] [C8 06]", "06 5B 4F 66"},
        {"tm1618", "", "06 5B 4F 66 00 00 00"},
        {"tm1618", "[C0 1F 38 00*10 1F 38]", "FF 00 00 00 00 00 00"},
        {"tm1618", "[03] [C0 1F 38 00*10 1F 38] [8F]", "1F 00 00 00 00 00 1F"},
        {"tm1620", "", "06 5B 4F 66 00 00"},
        {"tm1620", "[C1 30]", "306 5B 4F 66 00 00"},
        {"tm1620", "[01] [C1 30] [C8 01 00 01] [8F]", "106 5B 4F 66 01 00"},
        {"tm1620", "[00]", "00 00 00 00 00 00"},
        {"tm1628", "[00]", "06 5B 4F 66 00 00 00"},
        {"tm1628", "[C1 3B]", "1F06 5B 4F 66 00 00 00"},
        {"tm1628", "[02] [C1 3B] [8F]", "706 5B 4F 66 00 00 00"},
        {"tm1628", "[03]", "00 00 00 00 00 00 00"},
        {"tm1637", "", "06 5B 4F 66 00 00"},
        {"tm1637", "[40] [C0 4F 5B 06 7D 6D 66] [8F]", "4F 5B 06 7D 6D 66"}, // the six-digit module
        {"tm1638", "", "06 5B 4F 66 00 00 00 00"},
        {"tm1638", "[44] [C1 01] [CF 02]", "106 5B 4F 66 00 00 00 200"},
        {"tm1638", "[40] [C0 60 00 F0 00 B0 00 60 00 40 00 10 00 70 00 00 00] [8F]", "60 F0 B0 60 40 10 70 00"}, // QYF
        {"tm1640", "", "06 5B 4F 66 00 00 00 00 00 00 00 00 00 00 00 00"},
        {"tm1640", "[CF 80]", "06 5B 4F 66 00 00 00 00 00 00 00 00 00 00 00 80"},
        {"tm1650", "", "06 5B 4F 66"},
        {"tm1650", "[6A DB]", "06 DB 4F 66"},
        {"tm1650", "[6A DB] [48 09]", "06 5B 4F 66"},
        {"tm1650", "[48 05]", "00 00 00 00"},
        {"fd620", "", "06 5B 4F 66 00"},
        {"fd620", "[00] [C1 20] [C8 7F]", "86 5B 4F 66 00"},
        {"fd620", "[01] [C1 20] [C8 7F] [8F]", "06 5B 4F 66 7F"},
        {"fd620", "[01]", "00 00 00 00 00"},
        {"fd655", "", "00 06 5B 4F 66"},
        {"fd655", "[66 FF] [48 03]", "7F 06 5B 4F 66"},
        {"fd655", "[48 00]", "00 00 00 00 00"},
        {"fd655", "[48 81]", "00 00 00 00 00"},
        {"fd655", "[48 00] [68 3F] [48 01] [6A 3F]", "00 06 3F 4F 66"}, // it takes RAM only while it is on
        {"fd6551", "", "00 06 5B 4F 66"},
        {"fd6551", "[66 01 02 03 04 FF]", "01 02 03 04 7F"},
        {"fd6551", "[48 00]", "00 00 00 00 00"},
    };
    for (const auto& [chip, script, picture] : cases) {
        SCOPED_TRACE(std::string{chip} + " " + script);
        BusHand hand = showing_1234(chip);
        EXPECT_EQ(hand.send(script).picture(), picture);
        EXPECT_EQ(hand.violations(), "");
        EXPECT_EQ(hand.missed_acks, 0U);
    }
}

TEST(BusModels, HaveTheirDatasheetsStepsOfBrightness) {
    const struct {
        const char *chip, *script;
        double sixteenths;
    } cases[] = {
        {"tm1637", "[88]", 1},    {"tm1628", "[8B]", 10},    {"tm1638", "[8F]", 14},    {"tm1650", "[48 01]", 16},
        {"tm1650", "[48 11]", 2}, {"tm1650", "[48 71]", 14}, {"fd6551", "[48 01]", 14}, {"fd6551", "[48 0F]", 1},
        {"fd620", "[8A]", 4},     {"fd655", "[48 01]", 16},  {"fd655", "[48 21]", 4},   {"fd655", "[48 41]", 8},
    };
    for (const auto& [chip, script, sixteenths] : cases)
        EXPECT_EQ(16 * showing_1234(chip).send(script).look().duty[1][1], sixteenths) << chip << script;
}

TEST(BusModels, AreDimmerUntilALostModeIsSentAgain) {
    for (const char* chip : {"aip1616", "tm1628"}) {
        BusHand hand = showing_1234(chip);
        hand.model->lose_power(hand.time);
        EXPECT_DOUBLE_EQ(hand.send("[C0 01] [8F]").look().duty[0][0], 14.0 / 16 * 4 / 7) << chip;
        EXPECT_DOUBLE_EQ(hand.send("[00] [8F]").look().duty[0][0], 14.0 / 16) << chip;
        EXPECT_EQ(hand.violations(), "");
    }
}

TEST(BusModels, ReportEachProtocolViolation) {
    const struct {
        const char *chip, *script, *violation;
    } cases[] = {
        {"aip1616", "[48]", "test-mode"},
        {"aip1616", "[42]", "bad-command"},
        {"aip1616", "[40 06]", "data-without-address"},
        {"aip1616", "[C8 06]", "bad-address"},
        {"aip1616", "[00] [88]", "on-before-ram"},
        {"aip1616", "[C0 00*7] [88]", "on-before-mode"},
        {"tm1618", "[C0 20]", "unused-bits"},
        {"tm1620", "[03]", "bad-command"},
        {"tm1620", "[C1 01]", "unused-bits"},
        {"tm1628", "[C0 00*14] [88]", ""},
        {"tm1628", "[42 ??*6]", "read-too-long"},
        {"tm1637", "[C6 00]", "bad-address"},
        {"tm1637", "[C0 00*4] [88]", "on-before-ram"},
        {"tm1637", "[42 ??] [C0 00]", "write-in-read-mode"},
        {"tm1638", "[03]", "bad-command"},
        {"tm1638", "[41]", "bad-command"},
        {"tm1638", "[42 FF]", "fight"},
        {"tm1638", "[42 00]", ""},
        {"tm1640", "[42]", "bad-command"},
        {"tm1650", "[66]", "bad-command"},
        {"tm1650", "[48 02]", "bad-command"},
        {"tm1650", "[68]", "missing-value"},
        {"tm1650", "[68 00 00]", "extra-byte"},
        {"tm1650", "[48 01]", "on-before-ram"},
        {"tm1650", "[4F ?? ??]", "read-too-long"},
        {"fd620", "[02]", "bad-command"},
        {"fd620", "[C0 80]", "unused-bits"},
        {"fd620", "[C1 01]", "unused-bits"},
        {"fd620", "[CA 00]", "bad-address"},
        {"fd620", "[C0 00*10] [88]", "on-before-mode"},
        {"fd620", "[01] [C0 00*8] [88]", "on-before-ram"},
        {"fd620", "[42 ??*5]", "read-too-long"},
        {"fd655", "[48 01]", ""},
        {"fd655", "[48 61]", "current-limit-off"},
        {"fd655", "[48 60]", "current-limit-off"},
        {"fd655", "[48 11]", "bad-command"},
        {"fd655", "[4F]", "bad-command"},
        {"fd655", "[66]", "missing-value"},
        {"fd655", "[66 00 00]", "extra-byte"},
        {"fd6551", "[4F]", "bad-command"},
        {"fd6551", "[66 00*6]", "extra-byte"},
        {"fd6551", "[68 00*4] [48 01]", "on-before-ram"},
    };
    for (const auto& [chip, script, violation] : cases)
        EXPECT_EQ(BusHand{chip}.send(script).violations(), violation) << chip << script;
}

TEST(BusModels, ReportEachTimingViolation) {
    const struct {
        const char *chip, *script;
        Duration hold, setup, high;
        const char* violations;
    } cases[] = {
        {"aip1616", "[40]", 0ns, 400ns, 600ns, ""},
        {"aip1616", "[40]", 200ns, 199ns, 700ns, "clock-pulse"},
        {"aip1616", "[40]", 200ns, 500ns, 399ns, "clock-pulse"},
        {"aip1616", "[40]", 200ns, 300ns, 499ns, "clock-rate"},
        {"aip1616", "[40]", 401ns, 99ns, 500ns, "setup-time"},
        {"tm1628", "[40]", 0ns, 499ns, 600ns, "clock-pulse"},
        {"tm1638", "[42 ??]", 200ns, 300ns, 1499ns, "key-wait"},
        {"tm1637", "[40]", 100ns, 900ns, 1us, ""},
        {"tm1637", "[40]", 100ns, 899ns, 1us, "clock-rate"},
        {"tm1637", "[40]", 99ns, 1us, 1us, "hold-time"},
        {"tm1637", "[40]", 0ns, 1us, 1us, "hold-time simultaneous-edges"},
        {"tm1637", "[42 ??]", 500ns, 1500ns, 1999ns, "key-clock-rate"},
        {"tm1640", "[40]", 200ns, 300ns, 999ns, "clock-pulse"},
        {"tm1650", "[68 55]", 10ns, 140ns, 100ns, ""},
        {"tm1650", "[68 55]", 10ns, 140ns, 99ns, "clock-pulse clock-rate start-stop-time"},
        {"fd620", "[40]", 0ns, 400ns, 600ns, ""},
        {"fd620", "[40]", 0ns, 399ns, 700ns, "clock-pulse"},
        {"fd655", "[68 55]", 10ns, 390ns, 100ns, ""},
        {"fd655", "[68 55]", 10ns, 389ns, 100ns, "clock-rate"},
        {"fd6551", "[68 55]", 200ns, 300ns, 999ns, "ack-pulse"},
    };
    for (const auto& [chip, script, hold, setup, high, violations] : cases) {
        BusHand hand{chip};
        hand.hold = hold, hand.setup = setup, hand.high = high;
        EXPECT_EQ(hand.send(script).violations(), violations) << chip << script;
    }
}

TEST(BusModels, ReportViolationsAtTheEndsOfATransfer) {
    const auto with = [](const char* chip, const char* script, Duration BusHand::*gap, Duration length) {
        BusHand hand{chip};
        hand.*gap = length;
        return hand.send(script).violations();
    };
    EXPECT_EQ(with("aip1616", "[40] [40]", &BusHand::before_begin, 999ns), "strobe-pulse");
    EXPECT_EQ(with("aip1616", "[40]", &BusHand::before_end, 999ns), "clock-to-strobe");
    EXPECT_EQ(with("tm1650", "[68 00]", &BusHand::before_end, 99ns), "start-stop-time");

    BusHand hand{"aip1616"};
    hand.begin();
    hand.bits(0x40);
    EXPECT_EQ(hand.set(Pin::data, true, 99ns).violations(), "hold-time");
}

TEST(BusModels, DropAByteThatIsCutShort) {
    for (const char* chip : {"aip1616", "tm1637", "tm1640"}) {
        BusHand hand = showing_1234(chip);
        hand.begin();
        hand.write(0xC0);
        hand.bits(0x7F, 6);
        hand.end();
        EXPECT_EQ(hand.violations(), "partial-byte") << chip;
        EXPECT_EQ(hand.picture().substr(0, 11), "06 5B 4F 66");
    }
}

TEST(BusModels, IgnoreAClockThatIsMeantForAnotherChip) {
    for (const char* chip : {"tm1638", "tm1637"}) {
        BusHand hand = showing_1234(chip);
        for (unsigned edge = 0; edge < 40; ++edge)
            hand.set(Pin::clock, edge % 2 != 0, 10ns);
        EXPECT_EQ(hand.send("[C0 3F]").picture().substr(0, 11), "3F 5B 4F 66");
        EXPECT_EQ(hand.violations(), "") << chip;
    }
}

TEST(BusModels, AcknowledgeFromTheEighthFallToTheNinth) {
    BusHand hand{"tm1637"};
    hand.begin();
    hand.bits(0xC0);
    EXPECT_TRUE(hand.release().sense(0ns));
    EXPECT_FALSE(hand.set(Pin::clock, false).sense(0ns));
    EXPECT_FALSE(hand.set(Pin::clock, true).sense(1ms));
    EXPECT_FALSE(hand.set(Pin::clock, false).sense(1199ns));
    EXPECT_TRUE(hand.sense(1ns));
    EXPECT_EQ(hand.violations(), "");
}

TEST(BusModels, AFightIsAHighAgainstTheAcknowledgement) {
    const auto with = [](unsigned byte, bool ninth_bit) {
        BusHand hand{"tm1637"};
        hand.begin();
        hand.bits(byte);
        hand.bit(ninth_bit);
        hand.end();
        return hand.violations();
    };
    EXPECT_EQ(with(0x40, false), "");
    EXPECT_EQ(with(0x40, true), "fight");
    EXPECT_EQ(with(0x80, false), "fight");
}

TEST(BusModels, IgnoreTheTransferWhoseAcknowledgementIsLost) {
    BusHand hand = showing_1234("tm1650");
    hand.model->lose_next_ack();
    EXPECT_EQ(hand.send("[68 3F] [6A 3F]").picture(), "06 3F 4F 66");
    EXPECT_EQ(hand.missed_acks, 2U);
    EXPECT_EQ(hand.violations(), "");
}

TEST(BusModels, NeverAnswerWhileAbsentAndComeBackDark) {
    BusHand hand = showing_1234("tm1637");
    hand.key(0, 2);
    hand.model->set_connected(false, hand.time);
    hand.model->take_noise(hand.time);
    EXPECT_EQ(hand.send("[8F]").wait(10ms).send("[42 ??]").answer, "FF");
    EXPECT_EQ(hand.missed_acks, 2U);
    hand.model->set_connected(true, hand.time);
    EXPECT_EQ(hand.picture(), "00 00 00 00 00 00");
    EXPECT_EQ(hand.send("[8F]").wait(10ms).send("[42 ??]").answer, "F5");
    EXPECT_EQ(hand.violations(), "");
}

TEST(BusModels, OnSlowLinesNeedSlowPushesAndSlowerReleases) {
    const auto with = [](Duration half_bit, const char* script) {
        BusHand hand{"tm1637"};
        hand.model->set_slow_lines(true);
        hand.high = hand.before_begin = hand.before_end = 10us;
        hand.setup = half_bit - hand.hold;
        return hand.send(script).violations();
    };
    EXPECT_EQ(with(10us, "[40] [C0 FF 55]"), "");
    EXPECT_EQ(with(9999ns, "[40]"), "slow-line-pulse");
    EXPECT_EQ(with(120us, "[42 ??]"), "");
    EXPECT_EQ(with(119us, "[42 ??]"), "data-still-rising") << "and it passes for a stop";
}

TEST(BusModels, AnswerWithTheKeyAfterTheirNextScan) {
    const struct {
        const char* chip;
        unsigned row, column;
        Duration latency;
        const char *script, *before, *down, *after = before;
    } cases[] = {
        {"tm1637", 0, 2, 4700us, "[42 ??] [40]", "FF", "F5"},
        {"tm1637", 1, 7, 4700us, "[42 ??] [40]", "FF", "E8"},
        {"tm1638", 2, 2, 4700us, "[42 ??*4]", "00 00 00 00", "00 01 00 00"},
        {"tm1638", 0, 7, 4700us, "[42 ??*4]", "00 00 00 00", "00 00 00 40"},
        {"tm1628", 1, 2, 8ms, "[42 ??*5]", "00 00 00 00 00", "00 02 00 00 00"},
        {"tm1628", 0, 9, 8ms, "[42 ??*5]", "00 00 00 00 00", "00 00 00 00 08"},
        {"tm1618", 0, 3, 8ms, "[42 ??*3]", "00 00 00", "00 10 00"},
        {"fd620", 0, 1, 8ms, "[42 ??*4]", "00 00 00 00", "08 00 00 00"},
        {"fd620", 0, 6, 8ms, "[42 ??*4]", "00 00 00 00", "00 00 00 01"},
        {"tm1650", 1, 4, 80ms, "[4F ??]", "2E", "65", "25"},
    };
    for (const auto& [chip, row, column, latency, script, before, down, after] : cases) {
        SCOPED_TRACE(std::string{chip} + " " + down);
        BusHand hand = showing_1234(chip);
        hand.time = next_multiple(hand.time, latency);
        hand.key(row, column);
        EXPECT_EQ(hand.wait(latency - 500us).send(script).answer, before);
        EXPECT_EQ(hand.wait(500us).send(script).answer, down);
        hand.key(row, column, false);
        EXPECT_EQ(hand.send(script).answer, down);
        EXPECT_EQ(hand.wait(latency).send(script).answer, after);
        EXPECT_EQ(hand.violations(), "");
    }
}

TEST(BusModels, TellChordsApartOnlyWhereTheChipCan) {
    const struct {
        const char* chip;
        unsigned first_row, first_column, second_row, second_column;
        Duration apart;
        const char *script, *answer;
    } cases[] = {
        {"tm1638", 2, 0, 2, 1, 0ms, "[42 ??]", "11"},   {"tm1637", 1, 3, 0, 0, 10ms, "[42 ??]", "EC"},
        {"tm1650", 1, 4, 0, 0, 100ms, "[4F ??]", "65"}, {"tm1650", 1, 4, 3, 2, 0ms, "[4F ??]", "57"},
        {"tm1650", 2, 1, 2, 0, 100ms, "[4F ??]", "7E"}, {"tm1650", 2, 1, 3, 0, 100ms, "[4F ??]", "4E"},
    };
    for (const auto& [chip, first_row, first_column, second_row, second_column, apart, script, answer] : cases) {
        BusHand hand = showing_1234(chip);
        hand.key(first_row, first_column);
        hand.wait(apart).key(second_row, second_column);
        EXPECT_EQ(hand.wait(100ms).send(script).answer, answer) << chip;
    }
}

TEST(BusModels, ScanKeysOnlyWithTheDisplayOn) {
    const struct {
        const char *chip, *off, *on, *read, *none, *down;
    } cases[] = {
        {"tm1638", "[80]", "[88]", "[42 ??]", "00", "04"},
        {"tm1650", "[48 00]", "[48 01]", "[4F ??]", "2E", "44"},
    };
    for (const auto& [chip, off, on, read, none, down] : cases) {
        BusHand hand = showing_1234(chip);
        hand.send(off).key(0, 0);
        EXPECT_EQ(hand.wait(1s).send(on).send(read).answer, none);
        EXPECT_EQ(hand.wait(1s).send(read).answer, down);
    }
}

TEST(BusModels, ATm1637ReportsNoKeyToASecondReadInARow) {
    BusHand hand = showing_1234("tm1637");
    hand.key(0, 2);
    EXPECT_EQ(hand.wait(10ms).send("[42 ??] [42 ??] [40] [42 ??]").answer, "F5 FF F5");
}

TEST(BusModels, AKeyBitFollowsTheFallOfTheClockAndStaysUntilTheStrobe) {
    BusHand hand{"tm1638"};
    hand.begin();
    hand.write(0x42);
    EXPECT_TRUE(hand.release().set(Pin::clock, false, 2us).sense(299ns));
    EXPECT_FALSE(hand.sense(1ns));
    EXPECT_FALSE(hand.set(Pin::clock, true).sense(1ms));
    EXPECT_TRUE(hand.set(Pin::strobe, true).sense(2us));
}

} // namespace
} // namespace segmentd::test
