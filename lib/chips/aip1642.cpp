// AiP1642, CT1642, SM1642 and ET6227: an 18-bit shift register with a latch, both worked by two wires.

#include "chips/chip.hpp"

namespace segmentd::chips {
namespace {

// Bit 0 goes first: C1..C4 (0 turns a digit on), six unused bits, Q0..Q7 (1 lights a segment).
constexpr unsigned word_bits = 18;
constexpr unsigned all_digits_off = 0b1111;
constexpr unsigned first_segment_bit = 10;

// DATA rising while CLK is high opens the latch, and a Pi sets the lines of one write one by one.
// So no write here changes both.
class Aip1642 final : public ScanDriver {
public:
    Aip1642(Port& port, const Settings& settings)
        : port_(port), half_(half_period(settings)), pass_time_(Duration{1s} / settings.whole("scan-hz")) {}

    Duration pass_time() const override { return pass_time_; }

    // Closes a latch that a crash left open.
    void start() override {
        edge_ = port_.now();
        step(CLK, 0, half_);
        step(DATA, 0, half_);
        step(DATA, DATA, half_);
    }

    void load(unsigned grid, std::uint8_t segments) override {
        const unsigned digits = segments != 0 ? all_digits_off & ~(1U << grid) : all_digits_off;
        const unsigned word = digits | unsigned{segments} << first_segment_bit;
        // The period is exact, but either half may give up a fifth, which makes room for the write to DATA.
        const Duration phase = half_ - half_ / 5;
        Time rose;
        for (unsigned bit = 0; bit < word_bits; ++bit) {
            const Time fell = port_.set(CLK, 0, edge_ + phase);
            edge_ = std::max(edge_, fell);
            step(DATA, (word >> bit & 1) * DATA, half_ / 4);
            rose = edge_ = port_.set(CLK, CLK, std::max({rose + 2 * half_, fell + phase, edge_ + half_ / 2}));
        }
        step(DATA, 0, half_ / 2);
    }

    // Both rising edges are needed: the sibling chips differ in which one lights the LEDs.
    void latch() override {
        step(DATA, DATA, half_); // outputs follow the register
        step(DATA, 0, half_ / 2);
        step(CLK, 0, half_ / 2);
        step(DATA, DATA, half_ / 2); // outputs hold
    }

private:
    void step(unsigned pin, unsigned level, Duration after) {
        edge_ = std::max(edge_, port_.set(pin, level, edge_ + after));
    }

    Port& port_;
    Duration half_;
    Duration pass_time_;
    Time edge_;
};

} // namespace

std::vector<Chip> aip1642_chips() {
    return {{
        .names = {"aip1642", "ct1642", "sm1642", "et6227"},
        .pins = {{"clk", false, false}, {"data", true, false}},
        // The datasheet gives no timing. 200 kHz is the SM1642's typical clock.
        .settings = {clock_khz(200, 1000), {"scan-hz", 125, 10, 1000}},
        .geometry =
            [](const Settings&) {
                return Geometry{4, 8};
            },
        .led_levels = 0,
        .make_scan_driver = [](Port& port,
                               const Settings& settings) { return std::make_unique<Aip1642>(port, settings); },
    }};
}

} // namespace segmentd::chips
