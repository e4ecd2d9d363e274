// AiP1642, CT1642, SM1642 and ET6227: an 18-bit shift register with a latch, both worked by two wires.

#include "chips/chip.hpp"

namespace segmentd::chips {
namespace {

constexpr PinRole pins[] = {{"clk", false, false}, {"data", true, false}};
enum Pin : unsigned { CLK = 1 << 0, DATA = 1 << 1 };

// Bit 0 goes first: C1..C4 (0 turns a digit on), six unused bits, Q0..Q7 (1 lights a segment).
constexpr unsigned word_bits = 18;
constexpr unsigned all_digits_off = 0b1111;
constexpr unsigned first_segment_bit = 10;

// DATA rising while CLK is high opens the latch, and a Pi sets the lines of one write one by one.
// So no write here changes both.
class Aip1642 final : public ScanDriver {
public:
    Aip1642(Wire& wire, const Options& options) : wire_(wire), half_(options.half_period()) {}

    // Closes a latch that a crash left open.
    void start() override {
        edge_ = wire_.now();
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
            const Time fell = wire_.set(CLK, 0, edge_ + phase);
            edge_ = std::max(edge_, fell);
            step(DATA, (word >> bit & 1) * DATA, half_ / 4);
            rose = edge_ = wire_.set(CLK, CLK, std::max({rose + 2 * half_, fell + phase, edge_ + half_ / 2}));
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
        edge_ = std::max(edge_, wire_.set(pin, level, edge_ + after));
    }

    Wire& wire_;
    Duration half_;
    Time edge_;
};

} // namespace

// The datasheet gives no timing. 200 kHz is the SM1642's typical clock.
extern const Chip aip1642{
    .pins = pins,
    .default_clock_khz = 200,
    .max_clock_khz = 1000,
    .make_scan_driver = [](Wire& wire, const Options& options) -> std::unique_ptr<ScanDriver> {
        return std::make_unique<Aip1642>(wire, options);
    },
};

} // namespace segmentd::chips
