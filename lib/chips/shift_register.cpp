// 74HC595 and TPIC6C596, in three shapes: one register for the segments with the grids on the host's lines, a register
// for each of those two sides, or a register for each digit.

#include "chips/gated_driver.hpp"
#include "chips/register_chain.hpp"

#include <algorithm>
#include <numeric>

namespace segmentd::chips::shift_register {
namespace {

constexpr unsigned outputs = 8; // of a register
constexpr unsigned longest_chain = Word::most_leds / outputs;
constexpr unsigned first_grid_pin = 3; // after CLK, DATA and STB

/// The values of the setting "registers".
enum Registers : unsigned { not_listed, grids_nearest, segments_nearest };

bool has_grid_lines(const Settings& settings) {
    return settings.whole("grid-lines") > 0;
}

bool has_grid_register(const Settings& settings) {
    return settings.whole("registers") != not_listed;
}

/// A register for each digit, and a resistor for each LED: all can be lit at once.
bool is_static(const Settings& settings) {
    return !has_grid_lines(settings) && !has_grid_register(settings) && settings.number("grid-ohms") == 0;
}

LedArray leds_of(const Settings& settings) {
    using Source = LedArray::Source;
    const auto with_grids = [&](unsigned grids, Source source) {
        return LedArray::from(settings, {grids, outputs}, Source::shift_register, source);
    };
    if (has_grid_lines(settings))
        return with_grids(settings.whole("grid-lines"), Source::host);
    if (has_grid_register(settings))
        return with_grids(settings.whole("grids") != 0 ? settings.whole("grids") : outputs, Source::shift_register);
    return with_grids(settings.whole("chain"), Source::supply);
}

/// The byte that leaves all of one side's outputs off. An output is turned on by flipping its bit.
std::uint8_t off_byte(const Settings& settings, std::string_view on_level) {
    return settings.flag(on_level) ? 0x00 : 0xFF;
}

/// The outputs of a GatedDriver, on one register.
class RegisterOutputs {
public:
    RegisterOutputs(Port& port, const Settings& settings)
        : chain_(port, half_period(settings), 1), off_(off_byte(settings, "segments-on")) {}

    void start() { chain_.start(); }
    void choose(unsigned bits) { chain_.choose()[0] = static_cast<std::uint8_t>(off_ ^ bits); }
    bool shift(Time until) { return chain_.shift(until); }
    void latch(Time at) { chain_.latch(at); }
    Duration shift_time(Duration write) const { return chain_.shift_time(write); }

private:
    RegisterChain chain_;
    std::uint8_t off_;
};

/// Drives LEDs that hang on registers alone. One edge changes all outputs, so a turn needs no darkness before it.
class ChainDriver final : public ScanDriver {
public:
    ChainDriver(Port& port, const Settings& settings)
        : port_(port), by_segment_(leds_of(settings).scanned_by_segment()),
          has_grid_register_(has_grid_register(settings)),
          grid_register_(settings.whole("registers") == grids_nearest ? 0 : 1),
          off_(has_grid_register_ ? 2 : settings.whole("chain"), off_byte(settings, "segments-on")),
          chain_(port, half_period(settings), static_cast<unsigned>(off_.size())) {
        if (has_grid_register_)
            off_[grid_register_] = off_byte(settings, "grids-on");
    }

    void start() override { chain_.start(); }

    // No line of the host's limits the current, so no turn is divided, and a turn's number is that of its line.
    void choose_word(unsigned turn, const Word& word) override {
        const std::span bytes = chain_.choose();
        const auto put = [&](unsigned index, unsigned on) {
            bytes[index] = static_cast<std::uint8_t>(off_[index] ^ on);
        };
        if (has_grid_register_) {
            put(grid_register_, by_segment_ ? word.bytes[0] : 1U << turn);
            put(1 - grid_register_, by_segment_ ? 1U << turn : word.bytes[0]);
            return;
        }
        for (unsigned digit = 0; digit < bytes.size(); ++digit) {
            if (by_segment_)
                put(digit, word.has(digit) ? 1U << turn : 0);
            else
                put(digit, word.bytes[digit]);
        }
    }

    void choose_blank(unsigned /*next_turn*/) override { choose_dark(); }
    void choose_dark() override { std::ranges::copy(off_, chain_.choose().begin()); }
    bool shift(Time until) override { return chain_.shift(until); }

    Time latch(Time at) override {
        chain_.latch(at);
        return std::max(port_.likely_end(), at);
    }

    ScanCosts costs(Duration write) const override {
        // The thread's own work between two words takes about as long as three writes.
        const Duration word = chain_.shift_time(write) + std::max<Duration>(4 * write, 2us);
        return {.word = word, .usual_word = word, .blank = word, .gap = word};
    }

private:
    Port& port_;
    bool by_segment_;
    bool has_grid_register_;
    unsigned grid_register_;        // its place in the chain, if there is one
    std::vector<std::uint8_t> off_; // for each register
    RegisterChain chain_;
};

std::unique_ptr<ScanDriver> make_driver(Port& port, const Settings& settings) {
    if (!has_grid_lines(settings))
        return std::make_unique<ChainDriver>(port, settings);
    const LedArray leds = leds_of(settings);
    const LedLines grids{first_grid_pin, settings.whole("grid-lines"), settings.flag("grids-on")};
    return std::make_unique<GatedDriver<RegisterOutputs>>(port, grids, !leds.scanned_by_segment(),
                                                          RegisterOutputs{port, settings}, leds.blocks());
}

ScanLayout layout_of(const Settings& settings) {
    const LedArray leds = leds_of(settings);
    if (!is_static(settings))
        return {leds.turns(), pass_time(settings)};
    Turn all(leds.geometry.leds());
    std::iota(all.begin(), all.end(), 0U);
    return {.turns = {all}, .pass = pass_time(settings), .latched = true};
}

std::optional<Objection> objection_to(const Settings& settings) {
    if (has_grid_lines(settings) && has_grid_register(settings))
        return Objection{"grid-lines", "registers already puts the grids on a register; remove one of the two"};
    if (settings.whole("chain") > 1 && (has_grid_lines(settings) || has_grid_register(settings)))
        return Objection{"chain", "this is for a register to each digit, which has neither grid-lines nor registers; "
                                  "remove it, and make a display of each board"};
    if (settings.whole("grids") != 0 && !has_grid_register(settings))
        return Objection{"grids",
                         "this counts the outputs of a register for the grids; give registers too, or remove it"};
    return leds_of(settings).objection();
}

std::vector<std::string> advice_on(const Settings& settings) {
    if (is_static(settings))
        return {"Every LED can be lit at once, so it is scanned only while it is dimmed."};
    return leds_of(settings).advice();
}

Chip describe(std::vector<std::string_view> names) {
    std::vector<Setting> settings = LedArray::settings();
    settings.push_back({.key = "registers", .type = Setting::Type::order, .words = {"grids", "segments"}});
    settings.push_back({"grids", 0, 1, outputs});
    settings.push_back({"chain", 1, 1, longest_chain});
    settings.push_back(clock_khz(1000, 1000));
    return {
        .names = std::move(names),
        // Both clocks are requested low, since a rise would shift or show whatever the registers hold. A word waits in
        // them for its latch, so no line can be shared.
        .pins = {{"clk", false, false}, {"data", false, false}, {"stb", false, false}},
        .led_lines = {{"grid-lines", outputs, "grids-on"}},
        .settings = std::move(settings),
        .geometry = [](const Settings& chosen) { return leds_of(chosen).geometry; },
        .led_levels = 0,
        .on_slow_lines = "will flash whenever it has to be scanned or dimmed",
        .check = objection_to,
        .advise = advice_on,
        .make_scan_driver = make_driver,
        .scan_layout = layout_of,
    };
}

} // namespace

std::vector<Chip> rows() {
    return {describe({"74hc595", "74hct595"}), describe({"tpic6c596"})};
}

} // namespace segmentd::chips::shift_register
