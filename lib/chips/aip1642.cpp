// AiP1642, CT1642, SM1642 and ET6227: an 18-bit shift register with a latch, both worked by two wires.

#include "chips/chip.hpp"

namespace segmentd::chips::aip1642 {
namespace {

constexpr Geometry outputs{4, 8};

// Bit 0 goes first: C1..C4 (0 turns a digit on), six spare bits, Q0..Q7 (1 lights a segment).
// The spare bits are ones, so that four more clocks move them into C1..C4 and make a blank.
constexpr unsigned word_bits = 18;
constexpr unsigned digit_bits = 4;
constexpr unsigned first_segment_bit = 10;
constexpr unsigned dark_word = (1U << first_segment_bit) - 1;

// A key joins its Q pin to the host's input. With every digit off, the first word has all Q pins high, which tells
// whether any key is down. If one is, a single high is walked past them: the ones ahead of it keep the digits off for
// 14 clocks.
struct Probe {
    unsigned bits;
    unsigned count;
    KeySet key;
};
constexpr Probe probes[] = {{~0U, word_bits, 0}, {0, 7, 0x01}, {1, 1, 0x80}, {0, 1, 0x40}, {0, 1, 0x20},
                            {0, 1, 0x10},        {0, 1, 0x08}, {0, 1, 0x04}, {0, 1, 0x02}};
constexpr unsigned probe_bits = 2 * word_bits - digit_bits;

// DATA rising while CLK is high opens the latch, and a Pi sets the lines of one write one by one.
// So no write here changes both.
class Aip1642 final : public ScanDriver {
public:
    Aip1642(Port& port, const Settings& settings)
        : port_(port), half_(half_period(settings)),
          key_settling_(settings.keys ? std::max<Duration>(2 * half_, 5us) : 0ns) {}

    // Closes a latch that a crash left open.
    void start() override {
        edge_ = port_.now();
        step(CLK, 0, half_);
        step(DATA, 0, half_);
        step(DATA, DATA, half_);
    }

    void choose_word(unsigned grid, const Word& word) override {
        const unsigned done = begun_grid_ == grid ? digit_bits : 0;
        choose((digit_word(grid) | word.low_bits() << first_segment_bit) >> done, word_bits - done);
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
        for (; count_ > 0; --count_) {
            if (port_.now() > last_start)
                return false;
            const Time fell = port_.set(CLK, 0, edge_ + phase);
            edge_ = std::max(edge_, fell);
            step(DATA, (bits_ & 1) * DATA, half_ / 4);
            rose_ = port_.set(CLK, CLK, std::max({rose_ + 2 * half_, fell + phase, edge_ + half_ / 2}));
            edge_ = rose_;
            bits_ >>= 1;
        }
        step(DATA, 0, half_ / 2);
        return true;
    }

    // Both rising edges are needed: the sibling chips differ in which one lights the LEDs.
    Time latch(Time at) override {
        edge_ = port_.set(DATA, DATA, std::max(at, edge_ + half_ / 2)); // outputs follow the register
        const Time shown = port_.likely_end();
        step(DATA, 0, half_ / 2);
        step(CLK, 0, half_ / 2);
        step(DATA, DATA, half_ / 2); // outputs hold
        return std::max(shown, at);
    }

    void choose_keys() override {
        keys_ = 0;
        probe_ = 0;
        choose(probes[0].bits, probes[0].count);
    }

    std::optional<KeySet> scan_keys(Time until) override {
        while (shift(until - probe_time(port_.typical_write()))) {
            latch({});
            const bool down = port_.read(KEY_IN, edge_ + key_settling_);
            keys_ |= down ? probes[probe_].key : 0;
            const bool none_down = probe_ == 0 && !down;
            ++probe_;
            if (none_down || probe_ == std::size(probes))
                return keys_;
            choose(probes[probe_].bits, probes[probe_].count);
        }
        return std::nullopt;
    }

    ScanCosts costs(Duration write) const override {
        const Duration latching = latch_time(write);
        const Duration word = word_bits * bit_time(write) + latching;
        const Duration blank = digit_bits * bit_time(write) + latching;
        const Duration keys = probe_bits * bit_time(write) + std::ssize(probes) * probe_time(write);
        return {
            .word = word,
            .usual_word = word_bits * std::max(2 * half_, write * 7 / 3) + latching,
            .blank = blank,
            .gap = word - blank / 2, // a blank has shifted the next word's first bits in
            .keys = key_settling_ == 0ns ? 0ns : keys,
        };
    }

private:
    static unsigned digit_word(unsigned grid) { return dark_word & ~(1U << grid); }

    Duration bit_time(Duration write) const { return std::max(2 * half_ + half_ / 16, 3 * write + half_ / 4); }

    Duration latch_time(Duration write) const { return 5 * std::max(write, half_ / 2) + half_; }
    Duration probe_time(Duration write) const { return latch_time(write) + key_settling_ + 2 * write; }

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
    Duration key_settling_;
    Time edge_;
    Time rose_;
    unsigned bits_ = 0; // still to be shifted
    unsigned count_ = 0;
    std::optional<unsigned> begun_grid_; // whose digit bits a blank has shifted in
    unsigned probe_ = 0;
    KeySet keys_ = 0;
};

ScanLayout grid_by_grid(const Settings& settings) {
    ScanLayout layout{std::vector<Turn>(outputs.grids), pass_time(settings)};
    for (unsigned led = 0; led < outputs.leds(); ++led)
        layout.turns[led / outputs.segments].push_back(led);
    return layout;
}

} // namespace

std::vector<Chip> rows() {
    return {{
        .names = {"aip1642", "ct1642", "sm1642", "et6227"},
        .pins = {{"clk", false, false}, {"data", true, false}},
        // The datasheet gives no timing. 200 kHz is the SM1642's typical clock.
        .settings = {clock_khz(200, 1000), scan_hz()},
        .geometry = [](const Settings&) { return outputs; },
        .led_levels = 0,
        .on_slow_lines = "cannot be scanned fast enough, and will flash one digit at a time",
        .keys = {1, 8},
        .pins_with_keys = {{"clk", false, false}, {"data", true, false}, {"key-in", false, false, gpio::Use::input}},
        .pull_ups = {{{"ct1642", "sm1642", "et6227"}, {"clk", "data"}}},
        .ones_to_darken = word_bits,
        .make_scan_driver = [](Port& port,
                               const Settings& settings) { return std::make_unique<Aip1642>(port, settings); },
        .scan_layout = grid_by_grid,
    }};
}

} // namespace segmentd::chips::aip1642
