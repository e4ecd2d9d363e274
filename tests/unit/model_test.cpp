#include "workbench.hpp"

namespace segmentd::test {
namespace {

using sim::Pin;
using Bytes = std::vector<unsigned>;

/// Makes edges by hand, as the datasheets draw them, so that the models are not judged by the drivers.
class Hand {
public:
    Hand(const char* chip, bool clock_rests_high) : model(sim::make_model(chip)) {
        model->drive(Pin::clock, clock_rests_high, time);
        model->drive(Pin::data, true, time);
        model->drive(Pin::strobe, true, time);
    }

    Hand& set(Pin pin, bool level, Duration after = 1us) {
        model->drive(pin, level, time += after);
        return *this;
    }

    std::string picture() const { return lit(model->look(time, time + 1ms)); }

    std::string violations() const {
        std::string kinds;
        for (const auto& [kind, count] : model->violations())
            kinds += (kinds.empty() ? "" : " ") + kind;
        return kinds;
    }

    std::unique_ptr<sim::Model> model;
    Time time{1s};
};

struct Hand1616 : Hand {
    explicit Hand1616(const char* chip = "aip1616") : Hand(chip, true) {}

    Duration low = 500ns, high = 500ns, data_after_fall = 200ns, strobe = 1us, before_strobe = 1us;

    void bits(unsigned value, unsigned count) {
        for (unsigned bit = 0; bit < count; ++bit)
            set(Pin::clock, false, high)
                .set(Pin::data, (value >> bit & 1) != 0, data_after_fall)
                .set(Pin::clock, true, low - data_after_fall);
    }

    Hand1616& send(const Bytes& bytes) {
        set(Pin::strobe, false, strobe);
        for (const unsigned byte : bytes)
            bits(byte, 8);
        set(Pin::strobe, true, before_strobe);
        return *this;
    }

    Hand1616& show_1234() {
        return send({0x00}).send({0x40}).send({0xC0, 0x06, 0, 0x5B, 0, 0x4F, 0, 0x66}).send({0x8F});
    }
};

TEST(Model1616, DecodesBothAddressingModes) {
    Hand1616 hand;
    EXPECT_EQ(hand.show_1234().picture(), "06 5B 4F 66");
    EXPECT_EQ(hand.send({0x44}).send({0xC2, 0x01, 0x02}).picture(), "06 02 4F 66");
    EXPECT_EQ(hand.send({0x80}).picture(), "00 00 00 00");
    EXPECT_EQ(hand.violations(), "");
}

TEST(Model1616, TheModeCommandDarkensOnlyTheAip1616) {
    EXPECT_EQ(Hand1616{"aip1616"}.show_1234().send({0x00}).picture(), "00 00 00 00");
    EXPECT_EQ(Hand1616{"gn1616"}.show_1234().send({0x00}).picture(), "06 5B 4F 66");
}

TEST(Model1616, ReportsEachTimingViolation) {
    const auto with = [](const std::function<void(Hand1616&)>& spoil) {
        Hand1616 hand;
        spoil(hand);
        return hand.show_1234().violations();
    };
    EXPECT_EQ(with([](auto& hand) { hand.low = 399ns, hand.high = 700ns; }), "clock-pulse");
    EXPECT_EQ(with([](auto& hand) { hand.low = 700ns, hand.high = 399ns; }), "clock-pulse");
    EXPECT_EQ(with([](auto& hand) { hand.high = 499ns; }), "clock-rate");
    EXPECT_EQ(with([](auto& hand) { hand.data_after_fall = 401ns; }), "setup-time");
    EXPECT_EQ(with([](auto& hand) { hand.strobe = 999ns; }), "strobe-pulse");
    EXPECT_EQ(with([](auto& hand) { hand.before_strobe = 999ns; }), "clock-to-strobe");

    Hand1616 hand;
    hand.set(Pin::strobe, false);
    hand.bits(0x40, 8);
    EXPECT_EQ(hand.set(Pin::data, true, 99ns).violations(), "hold-time");
}

TEST(Model1616, ReportsEachProtocolViolation) {
    EXPECT_EQ(Hand1616{}.send({0x48}).violations(), "test-mode");
    EXPECT_EQ(Hand1616{}.send({0x42}).violations(), "bad-command");
    EXPECT_EQ(Hand1616{}.send({0x40, 0x06}).violations(), "data-without-address");
    EXPECT_EQ(Hand1616{}.send({0xC8, 0x06}).violations(), "bad-address");
    EXPECT_EQ(Hand1616{"gn1616"}.send({0xC8, 0x06}).violations(), "");
    EXPECT_EQ(Hand1616{}.send({0x00}).send({0x88}).violations(), "on-before-ram");
    EXPECT_EQ(Hand1616{}.send({0xC0, 0, 0, 0, 0, 0, 0, 0}).send({0x88}).violations(), "on-before-mode");

    Hand1616 hand;
    hand.show_1234().set(Pin::strobe, false);
    hand.bits(0xC0, 8);
    hand.bits(0x7F, 7);
    EXPECT_EQ(hand.set(Pin::strobe, true).violations(), "partial-byte");
    EXPECT_EQ(hand.picture(), "06 5B 4F 66");
}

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
    EXPECT_DOUBLE_EQ(hand.model->look(hand.time, hand.time + 1s).duty[3][0], 4) << "four times its usual duty";
    EXPECT_EQ(hand.shift("0111 000000 01100000").latch().picture(), "06 00 00 00");
    EXPECT_EQ(hand.violations(), "");
}

TEST(Model1642, ReportsEachViolation) {
    EXPECT_EQ(Hand1642{}.shift("1100 000000 11111110").latch().violations(), "several-digits");
    EXPECT_EQ(Hand1642{}.shift("1110 001000 11111110").latch().violations(), "unused-bits");
    EXPECT_EQ(
        Hand1642{}.shift("1111 000000 00000000").latch().set(Pin::data, false).set(Pin::clock, true, 0ns).violations(),
        "simultaneous-edges");

    Hand1642 ghost;
    ghost.shift("1111 000000 00000000").latch().shift("1110 0").set(Pin::data, true);
    EXPECT_NE(ghost.violations().find("half-shifted-word"), std::string::npos);
    EXPECT_NE(ghost.picture(), "00 00 00 00");

    Hand1642 open;
    open.shift("1111 000000 00000000").set(Pin::data, true);
    EXPECT_EQ(open.shift("0").violations(), "shift-while-open");
}

struct Hand33616 : Hand {
    Hand33616() : Hand("aip33616", true) {}

    Duration hold = 200ns, setup = 300ns, high = 500ns;

    void bit(bool level) { set(Pin::clock, false, high).set(Pin::data, level, hold).set(Pin::clock, true, setup); }

    Hand33616& send(const Bytes& bytes, unsigned stray_bits = 0) {
        set(Pin::data, false);
        for (const unsigned byte : bytes)
            for (unsigned mask = 0x80; mask != 0; mask >>= 1)
                bit((byte & mask) != 0);
        for (unsigned i = 0; i <= stray_bits; ++i)
            bit(false);
        set(Pin::data, true);
        return *this;
    }

    Hand33616& start() {
        Bytes zeros(41);
        zeros[0] = 0xC0;
        return send({0x11}).send({0x20}).send({0x58}).send({0x84}).send(zeros).send({0x8C});
    }
};

TEST(Model33616, DecodesBothAddressingModes) {
    Hand33616 hand;
    EXPECT_EQ(hand.start().send({0xD0, 9, 9, 9, 9, 0, 1, 0, 0, 255}).picture(), "02 01 00 00");
    EXPECT_EQ(hand.send({0x5C}).send({0x21}).send({0xC3, 128}).picture(), "02 01 00 80");
    const sim::Picture picture = hand.model->look({}, {});
    EXPECT_DOUBLE_EQ(picture.duty[3][7], 128.0 / 257);
    EXPECT_DOUBLE_EQ(picture.current_ma, 19.415);
    EXPECT_EQ(hand.send({0x48}).send({0xC0, 0, 0, 1, 0, 0, 1}).picture(), "01 02 00 00") << "two grids";
    EXPECT_EQ(hand.violations(), "");
}

TEST(Model33616, ReportsEachTimingViolation) {
    const auto with = [](const std::function<void(Hand33616&)>& spoil) {
        Hand33616 hand;
        spoil(hand.start());
        return hand.send({0xC0, 0x55}).violations();
    };
    EXPECT_EQ(with([](auto& hand) { hand.setup = 99ns, hand.high = 1us; }), "setup-time");
    EXPECT_EQ(with([](auto& hand) { hand.hold = 99ns, hand.high = 1us; }), "hold-time");
    EXPECT_EQ(with([](auto& hand) { hand.hold = 0ns, hand.high = 1us; }), "hold-time simultaneous-edges");
    EXPECT_EQ(with([](auto& hand) { hand.high = 499ns; }), "clock-rate");
    EXPECT_EQ(with([](auto& hand) { hand.high = 9501ns; }), "slow-clock");
    EXPECT_EQ(with([](auto& hand) { hand.send({0x84}).high = 1ms; }), "") << "slow is fine in the dark";
}

TEST(Model33616, ASlowClockCorruptsRam) {
    Hand33616 hand;
    hand.start().high = 20us;
    EXPECT_EQ(hand.send({0xC0, 0, 0, 0, 0, 0, 0}).picture(), "01 01 00 00");
}

TEST(Model33616, ReportsEachProtocolViolation) {
    EXPECT_EQ(Hand33616{}.send({0x78}).violations(), "bad-grid-count");
    EXPECT_EQ(Hand33616{}.send({0x5A}).violations(), "test-mode");
    EXPECT_EQ(Hand33616{}.send({0x22}).violations(), "bad-command");
    EXPECT_EQ(Hand33616{}.send({0x5C}).send({0xC4, 1}).violations(), "bad-address");
    EXPECT_EQ(Hand33616{}.send({0x58}, 3).violations(), "partial-byte");
    EXPECT_EQ(Hand33616{}.send({0x30}).send({0x8C}).violations(), "on-before-ram");
    EXPECT_EQ(Hand33616{}.start().send({0x00}).send({0x8C}).violations(), "current-trim");
}

} // namespace
} // namespace segmentd::test
