// AiP1642, CT1642, SM1642 and ET6227: an 18-bit shift register with a latch, both worked by two wires.

#include "chips/chip.hpp"

#include <optional>

namespace segmentd::chips {
namespace {

// Bit 0 goes first: C1..C4 (0 turns a digit on), six spare bits, Q0..Q7 (1 lights a segment).
// The spare bits are ones, so that four more clocks move them into C1..C4 and make a blank.
constexpr unsigned word_bits = 18;
constexpr unsigned digit_bits = 4;
constexpr unsigned first_segment_bit = 10;
constexpr unsigned dark_word = (1U << first_segment_bit) - 1;

// DATA rising while CLK is high opens the latch, and a Pi sets the lines of one write one by one.
// So no write here changes both.
class Aip1642 final : public ScanDriver {
public:
    Aip1642(Port& port, const Settings& settings)
        : port_(port), half_(half_period(settings)), pass_time_(Duration{1s} / settings.whole("scan-hz")) {}

    // Closes a latch that a crash left open.
    void start() override {
        edge_ = port_.now();
        step(CLK, 0, half_);
        step(DATA, 0, half_);
        step(DATA, DATA, half_);
    }

    void choose_word(unsigned grid, std::uint8_t segments) override {
        const unsigned done = begun_grid_ == grid ? digit_bits : 0;
        choose((digit_word(grid) | unsigned{segments} << first_segment_bit) >> done, word_bits - done);
    }

    void choose_blank(unsigned next_grid) override {
        choose(digit_word(next_grid), digit_bits);
        begun_grid_ = next_grid;
    }

    void choose_dark() override { choose(dark_word, word_bits); }

    bool shift(Time until) override {
        // The period is exact, but either half may give up a fifth, which makes room for the write to DATA.
        const Duration phase = half_ - half_ / 5;
        const Time last_start = until - bit_time(port_.typical_write()) - port_.typical_write();
        for (; count_ > 0; --count_, bits_ >>= 1) {
            if (port_.now() > last_start)
                return false;
            const Time fell = port_.set(CLK, 0, edge_ + phase);
            edge_ = std::max(edge_, fell);
            step(DATA, (bits_ & 1) * DATA, half_ / 4);
            rose_ = edge_ = port_.set(CLK, CLK, std::max({rose_ + 2 * half_, fell + phase, edge_ + half_ / 2}));
        }
        step(DATA, 0, half_ / 2);
        return true;
    }

    // Both rising edges are needed: the sibling chips differ in which one lights the LEDs.
    Time latch(Time at) override {
        const Time shown = edge_ =
            port_.set(DATA, DATA, std::max(at, edge_ + half_ / 2)); // outputs follow the register
        step(DATA, 0, half_ / 2);
        step(CLK, 0, half_ / 2);
        step(DATA, DATA, half_ / 2); // outputs hold
        return std::max(shown, at);
    }

    ScanCosts costs(Duration write) const override {
        const Duration latching = 5 * std::max(write, half_ / 2) + half_;
        return {word_bits * bit_time(write) + latching, word_bits * std::max(2 * half_, write * 7 / 3) + latching,
                digit_bits * bit_time(write) + latching};
    }

    Duration pass_time() const override { return pass_time_; }

private:
    static unsigned digit_word(unsigned grid) { return dark_word & ~(1U << grid); }

    Duration bit_time(Duration write) const { return std::max(2 * half_ + half_ / 16, 3 * write + half_ / 4); }

    void choose(unsigned bits, unsigned count) {
        bits_ = bits;
        count_ = count;
        begun_grid_.reset();
    }

    void step(unsigned pin, unsigned level, Duration after) {
        edge_ = std::max(edge_, port_.set(pin, level, edge_ + after));
    }

    Port& port_;
    Duration half_;
    Duration pass_time_;
    Time edge_;
    Time rose_;
    unsigned bits_ = 0; // still to be shifted
    unsigned count_ = 0;
    std::optional<unsigned> begun_grid_; // whose digit bits a blank has shifted in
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
