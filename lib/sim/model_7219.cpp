#include "sim/model.hpp"

#include <algorithm>
#include <bitset>

namespace segmentd::sim {
namespace {

/// A daisy chain, with the chip nearest to the host first.
class Model7219 final : public Model {
public:
    Model7219(unsigned chips, bool is_7221) : chips_(chips), is_7221_(is_7221) { reset(); }

    Picture look(Time /*from*/, Time /*to*/) const override {
        Picture picture = Picture::dark(8 * chips_.size(), 8);
        for (unsigned grid = 0; grid < picture.duty.size(); ++grid) {
            const Chip& chip = chips_[grid / 8];
            const unsigned lit = chip.segments(grid % 8);
            const double duty = duty_at(chip.testing() ? 15 : chip.registers[intensity] & 15);
            // Bits 7 to 0 are DP, then A to G.
            for (unsigned segment = 0; segment < 8; ++segment)
                picture.duty[grid][segment] = (lit >> (segment == 7 ? 7 : 6 - segment) & 1) * duty;
        }
        return picture;
    }

    double full_duty() const override { return duty_at(15); }

private:
    enum Register : unsigned { first_digit = 1, decode = 9, intensity, scan_limit, run, display_test = 15 };

    struct Chip {
        unsigned shifted = 0;
        std::array<unsigned, 16> registers{};
        std::bitset<16> written;

        bool testing() const { return (registers[display_test] & 1) != 0; }
        bool running() const { return (registers[run] & 1) != 0; }
        unsigned digits() const { return (registers[scan_limit] & 7) + 1; }

        unsigned segments(unsigned digit) const {
            // 0 to 9, then "-EHLP" and a blank.
            constexpr std::array<unsigned, 16> font{0x7E, 0x30, 0x6D, 0x79, 0x33, 0x5B, 0x5F, 0x70,
                                                    0x7F, 0x7B, 0x01, 0x4F, 0x37, 0x0E, 0x67, 0x00};
            if (testing())
                return 0xFF;
            if (!running() || digit >= digits())
                return 0;
            const unsigned value = registers.at(first_digit + digit);
            return (registers[decode] >> digit & 1) != 0 ? (value & 0x80) | font.at(value & 15) : value;
        }
    };

    double duty_at(unsigned step) const { return is_7221_ ? std::min(step + 1, 15U) / 16.0 : (2 * step + 1) / 32.0; }

    void reset() {
        for (Chip& chip : chips_) {
            chip = {};
            chip.shifted = random(1U << 16);
            for (unsigned digit = 0; digit < 8; ++digit)
                chip.registers.at(first_digit + digit) = random(256);
        }
    }

    void on_power_up(Time /*time*/) override {
        reset();
        cut_short_ = true;
    }

    void on_noise(Time /*time*/) override {
        for (Chip& chip : chips_)
            for (unsigned& value : chip.registers)
                value = random(256);
    }

    void on_edge(Pin pin, bool level, Time time) override {
        if (pin == Pin::strobe) {
            if (level)
                latch(time);
            else
                require(time - last_edge(Pin::strobe) >= 50ns, "strobe-pulse");
        } else if (is_7221_ && high(Pin::strobe)) {
            return;
        } else if (pin == Pin::data) {
            require(time != clock_rose_, "simultaneous-edges");
        } else {
            require(time - last_edge(Pin::clock) >= 50ns, "clock-pulse");
            if (level)
                shift(time);
        }
    }

    void shift(Time time) {
        require(time - clock_rose_ >= 100ns, "clock-rate");
        require(time - last_edge(Pin::data) >= 25ns, "setup-time");
        require(time - latched_ >= 50ns, "strobe-to-clock");
        require(!rising(Pin::data), "data-still-rising");
        clock_rose_ = time;
        ++clocks_;
        unsigned bit = high(Pin::data) ? 1 : 0;
        for (Chip& chip : chips_) {
            const unsigned bits = chip.shifted << 1 | bit;
            chip.shifted = bits & 0xFFFF;
            bit = bits >> 16;
        }
    }

    void latch(Time time) {
        // More clocks do no harm: they were for another chip on the same lines.
        const bool whole = clocks_ >= 16 * chips_.size();
        const bool excused = cut_short_;
        clocks_ = 0;
        cut_short_ = false;
        require(whole || excused, "half-shifted-word");
        latched_ = time;
        for (Chip& chip : chips_) {
            const unsigned address = chip.shifted >> 8 & 15;
            chip.registers.at(address) = chip.shifted & 0xFF;
            chip.written.set(address);
            if (whole && !excused)
                judge(chip, address);
        }
    }

    void judge(const Chip& chip, unsigned address) {
        require(address <= run || address == display_test, "bad-command");
        require(address != display_test || !chip.testing(), "test-mode");
        if (!chip.running() || (address != run && address != scan_limit))
            return;
        // Three digits or fewer can overload their drivers.
        require_unless_disturbed(chip.digits() > 3, "scan-limit");
        bool written = true;
        for (unsigned digit = 0; digit < chip.digits(); ++digit)
            written = written && chip.written[first_digit + digit];
        require_unless_disturbed(written, "on-before-ram");
    }

    std::vector<Chip> chips_;
    bool is_7221_;
    std::uint64_t clocks_ = 0;
    /// The power failed since the last latch, and may have taken part of the word.
    bool cut_short_ = false;
    Time clock_rose_{-1h};
    Time latched_{-1h};
};

} // namespace

std::unique_ptr<Model> make_max7219_model(unsigned chips) {
    return std::make_unique<Model7219>(chips, false);
}

std::unique_ptr<Model> make_max7221_model(unsigned chips) {
    return std::make_unique<Model7219>(chips, true);
}

} // namespace segmentd::sim
