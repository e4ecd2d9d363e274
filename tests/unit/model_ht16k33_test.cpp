#include "hand.hpp"
#include "sim/model_ht16k33.hpp"

#include <set>

namespace segmentd::test {
namespace {

struct HandHt16k33 : Hand {
    HandHt16k33() : Hand(sim::make_model("ht16k33")) {}

    sim::Ht16k33Model& chip() const { return dynamic_cast<sim::Ht16k33Model&>(*model); }

    HandHt16k33& send(const std::string& script) {
        for (const auto& transfer : parse(script)) {
            std::vector<std::uint8_t> bytes;
            bytes.reserve(transfer.size());
            for (const unsigned byte : transfer)
                bytes.push_back(static_cast<std::uint8_t>(byte));
            const bool acknowledged = chip().write(bytes, time);
            missed_acks += acknowledged ? 0U : 1U;
        }
        return *this;
    }

    HandHt16k33& start() { return send("[21] [A0] [EF] [00 00*16] [81]"); }

    std::string read(std::size_t count) const {
        const auto bytes = chip().read(count);
        if (!bytes)
            return "no answer";
        std::string text;
        for (const unsigned byte : *bytes)
            append_hex(text, byte);
        return text;
    }

    double first_led(Duration later = 0s) const { return model->look(time, time + later).duty[0][0]; }

    unsigned missed_acks = 0;
};

constexpr const char* dark_ht16k33 = "00 00 00 00 00 00 00 00";

TEST(ModelHt16k33, EachCommonHasTwoBytesWithTheLowRowsFirst) {
    HandHt16k33 hand;
    EXPECT_EQ(hand.start().send("[00 06 00 5B 00 02 00 4F 00 66 00 00*6]").picture(), "06 5B 02 4F 66 00 00 00");
    EXPECT_EQ(hand.send("[03 0C] [0F 80]").picture(), "06 C5B 02 4F 66 00 00 8000");
    EXPECT_EQ(hand.send("[A1]").picture(), "06 C5B 02 4F 66 00 00 00") << "ROW15 is now the interrupt";
    EXPECT_EQ(hand.send("[A0]").picture(), "06 C5B 02 4F 66 00 00 8000");
    EXPECT_EQ(hand.violations(), "");
    EXPECT_EQ(hand.missed_acks, 0);
}

TEST(ModelHt16k33, ThePointerStepsAndWrapsInWritesAndReads) {
    HandHt16k33 hand;
    EXPECT_EQ(hand.start().send("[0E 11 22 33 44]").picture(), "4433 00 00 00 00 00 00 2211");
    EXPECT_EQ(hand.send("[0F]").read(2), "22 33");
    EXPECT_EQ(hand.read(2), "44 00");
    EXPECT_EQ(hand.send("[40]").read(6), "00 00 00 00 00 00");
    EXPECT_EQ(hand.send("[00]").read(1), "33");
    EXPECT_TRUE(hand.chip().write({}, hand.time));
    EXPECT_EQ(hand.violations(), "");
}

TEST(ModelHt16k33, TheLowestDutyIsNotOff) {
    HandHt16k33 hand;
    EXPECT_EQ(hand.start().send("[00 01]").first_led(), 1);
    EXPECT_EQ(hand.send("[E0]").first_led(), 1.0 / 16);
    EXPECT_EQ(hand.send("[80]").first_led(), 0);
    EXPECT_EQ(hand.send("[E7] [89]").first_led(), 0.5);
}

TEST(ModelHt16k33, BlinksAtThreeRates) {
    for (const auto& [command, half] : {std::pair{"[83]", 250ms}, {"[85]", 500ms}, {"[87]", 1000ms}}) {
        HandHt16k33 hand;
        hand.start().send("[00 01]").send(command);
        EXPECT_EQ(hand.first_led(half - 1ms), 1) << command;
        EXPECT_EQ(hand.first_led(half), 0) << command;
        EXPECT_EQ(hand.first_led(2 * half), 1) << command;
    }
}

TEST(ModelHt16k33, InStandbyItIsDarkAndObeysOnlyTheCommandToRun) {
    HandHt16k33 hand;
    EXPECT_EQ(hand.start().send("[00 01] [2E]").picture(), dark_ht16k33);
    EXPECT_EQ(hand.violations(), "");
    EXPECT_EQ(hand.send("[00 00] [E0] [80] [2F]").first_led(), 1);
    EXPECT_EQ(hand.violations(), "command-in-standby");
    EXPECT_EQ(hand.missed_acks, 0);
}

TEST(ModelHt16k33, AfterALossOfPowerItAcknowledgesAndStaysDark) {
    HandHt16k33 hand;
    hand.start().send("[E0]").model->lose_power(hand.time);
    EXPECT_EQ(hand.send("[00 00*16] [81] [21]").picture(), dark_ht16k33);
    EXPECT_NE(hand.send("[81]").picture(), dark_ht16k33) << "the RAM is junk";
    EXPECT_EQ(hand.send("[00 01]").first_led(), 1);
    EXPECT_EQ(hand.missed_acks, 0);
    EXPECT_EQ(hand.violations(), "");
}

TEST(ModelHt16k33, TheStartingSequenceMendsAnyNoise) {
    HandHt16k33 hand;
    std::set<std::string> pictures;
    for (unsigned i = 0; i < 32; ++i) {
        hand.model->take_noise(hand.time);
        pictures.insert(hand.picture());
        EXPECT_EQ(hand.start().send("[00 01 80]").picture(), "8001 00 00 00 00 00 00 00");
        EXPECT_EQ(hand.first_led(1750ms), 1);
    }
    EXPECT_GT(pictures.size(), 2);
}

TEST(ModelHt16k33, AMessageThatIsNotAcknowledgedChangesNothing) {
    HandHt16k33 hand;
    hand.start().model->lose_next_ack();
    EXPECT_EQ(hand.send("[00 01] [02 02]").picture(), "00 02 00 00 00 00 00 00");
    EXPECT_EQ(hand.missed_acks, 1);

    hand.model->set_connected(false, hand.time);
    EXPECT_EQ(hand.send("[21] [81]").picture(), dark_ht16k33);
    EXPECT_EQ(hand.missed_acks, 3);
    EXPECT_EQ(hand.read(1), "no answer");
    hand.model->set_connected(true, hand.time);
    EXPECT_EQ(hand.start().send("[00 01]").first_led(), 1);
}

TEST(ModelHt16k33, ReportsEachViolation) {
    EXPECT_EQ(HandHt16k33{}.start().send("[D9]").violations(), "test-mode");
    EXPECT_EQ(HandHt16k33{}.send("[21 81]").violations(), "data-after-command");
    EXPECT_EQ(HandHt16k33{}.send("[00 00*16]").violations(), "command-in-standby");
    EXPECT_EQ(HandHt16k33{}.send("[21] [00 00*15] [81]").violations(), "on-before-ram");
    for (const char* command : {"[10]", "[46]", "[61]", "[A4]", "[FF]"})
        EXPECT_EQ(HandHt16k33{}.start().send(command).violations(), "bad-command") << command;
}

} // namespace
} // namespace segmentd::test
