// The chips with the commands of the TM1628: the 1616s, FD620, TM1618, TM1620 and TM1638 behind a strobe, and the
// TM1637 and TM1640 behind start and stop conditions.

#include "chips/brightness.hpp"
#include "chips/bus.hpp"
#include "chips/chip.hpp"

namespace segmentd::chips::tm16xx {
namespace {

enum Command : std::uint8_t {
    MODE = 0x00, // + grids - 4
    AUTO_INCREMENT = 0x40,
    READ_KEYS = 0x42, // replaces AUTO_INCREMENT
    DISPLAY_OFF = 0x80,
    DISPLAY_ON = 0x88, // + step
    ADDRESS = 0xC0,    // + address
};

constexpr unsigned fewest_mode_grids = 4;
constexpr unsigned step_sixteenths[] = {1, 2, 4, 10, 11, 12, 13, 14};

enum class Framing { strobe, start_stop, acknowledged };

/// On the strobed chips, each byte of the answer has a bit for every key of two columns. A TM1637 gives a code.
struct Keys {
    unsigned columns = 0;
    std::vector<unsigned> row_bits{}; // in the first of the two columns
    unsigned second_column_shift = 0;
};

struct Variant {
    std::vector<std::string_view> names;
    Framing framing;
    unsigned ram_bytes;
    unsigned grids; // at most
    /// Whether it takes a mode command. Each grid beyond four then takes the last segment's pin.
    bool has_modes;
    /// Each segment pin's place in a grid's one or two bytes.
    std::vector<unsigned> segment_bits;
    Keys keys{};

    unsigned bytes_per_grid() const { return framing == Framing::strobe ? 2 : 1; }
    unsigned segments_with(unsigned used_grids) const {
        return static_cast<unsigned>(segment_bits.size()) - (has_modes ? used_grids - fewest_mode_grids : 0);
    }
    bool has_choice_of_grids() const { return has_modes && grids > fewest_mode_grids; }
};

std::vector<Variant> variants() {
    using enum Framing;
    // clang-format off
    return {
        {{"aip1616"},                                        strobe,        8,  4, true,  {0, 1, 2, 3, 4, 5, 6}},
        {{"fd620"},                                          strobe,       10,  5, true,  {0, 1, 2, 3, 4, 5, 6, 13},
         {7, {0}, 3}},
        {{"gn1616", "tm1616"},                               strobe,       14,  4, true,  {0, 1, 2, 3, 4, 5, 6}},
        {{"tm1618", "aip1618"},                              strobe,       14,  7, true,  {0, 1, 2, 3, 4, 11, 12, 13},
         {5, {1}, 3}},
        {{"tm1620"},                                         strobe,       12,  6, true,  {0, 1, 2, 3, 4, 5, 6, 7, 12, 13}},
        {{"tm1628", "aip1628", "fd628", "ht1628", "pt6964"}, strobe,       14,  7, true,  {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 11, 12, 13},
         {10, {0, 1}, 3}},
        {{"tm1637", "aip1637", "gn1637"},                    acknowledged,  6,  6, false, {0, 1, 2, 3, 4, 5, 6, 7},
         {8, {0, 0}}},
        {{"tm1638", "aip1638"},                              strobe,       16,  8, false, {0, 1, 2, 3, 4, 5, 6, 7, 8, 9},
         {8, {2, 1, 0}, 4}},
        {{"tm1640", "aip1640", "gn1640"},                    start_stop,   16, 16, false, {0, 1, 2, 3, 4, 5, 6, 7}},
    };
    // clang-format on
}

std::unique_ptr<Bus> make_bus(Framing framing, Port& port, const Settings& settings) {
    const Duration half = half_period(settings);
    if (framing == Framing::strobe)
        return make_strobe_bus(port, half, BitOrder::lsb_first);
    using Ack = StartStop::Ack;
    Ack ack = Ack::none;
    if (framing == Framing::acknowledged)
        ack = settings.flag("ack") ? Ack::where_released : Ack::unread;
    // CLK must be high for 1 µs. At the default clock, the rise is that of a board with 10 nF on its lines.
    return make_start_stop_bus(port, {std::max<Duration>(half, 1040ns), BitOrder::lsb_first, ack, 15 * half});
}

class Tm16xx final : public Driver {
public:
    Tm16xx(Variant variant, Port& port, const Settings& settings)
        : variant_(std::move(variant)), port_(port), bus_(make_bus(variant_.framing, port, settings)),
          has_keys_(settings.keys) {}

    void start(const FrameView& frame) override {
        bus_->start();
        grids_ = frame.grids();
        ram_ = ram_for(frame);
        control_ = control_for(frame.brightness);
        refresh();
    }

    void show(const FrameView& frame) override {
        const std::uint8_t control = control_for(frame.brightness);
        if (control == DISPLAY_OFF)
            set_control(control);

        // Whether the keys have been read since the last frame must not show in the count of writes.
        may_be_reading_ = has_keys_ && variant_.framing == Framing::strobe;

        // A new transfer costs a byte and a little more, so it pays to send one unchanged byte, but not two.
        const Ram held = ram_;
        ram_ = ram_for(frame);
        const auto changed = [&](unsigned address) { return address < ram_.size() && ram_[address] != held[address]; };
        for (unsigned address = 0; address < variant_.ram_bytes; ++address) {
            if (ram_[address] == held[address])
                continue;
            const unsigned first = address;
            while (changed(address + 1) || changed(address + 2))
                ++address;
            write_ram(first, address - first + 1);
        }
        set_control(control);
    }

    bool refresh() override {
        may_be_reading_ = true;
        write_ram(0, variant_.ram_bytes);
        // The mode command may turn the display off, so nothing comes between it and turning it on.
        if (variant_.has_modes)
            bus_->send_together(static_cast<std::uint8_t>(MODE + grids_ - fewest_mode_grids), control_);
        else
            send(control_);
        return true;
    }

    KeySet read_keys() override {
        const Port::Uncounted uncounted{port_};
        const Keys& keys = variant_.keys;
        std::array<std::uint8_t, 5> answer{};
        if (variant_.framing == Framing::acknowledged) {
            bus_->ask(READ_KEYS, std::span{answer}.first(1));
            // Some are reported to give no key on a second read, unless another command comes between.
            send(AUTO_INCREMENT);
            const unsigned key = 0xF7U - answer[0];
            return key < 2 * keys.columns ? KeySet{1} << key : 0;
        }
        bus_->ask(READ_KEYS, std::span{answer}.first((keys.columns + 1) / 2));
        KeySet down = 0;
        for (unsigned row = 0; row < keys.row_bits.size(); ++row)
            for (unsigned column = 0; column < keys.columns; ++column)
                down |= (answer[column / 2] >> (keys.row_bits[row] + column % 2 * keys.second_column_shift) & 1U)
                        << (row * keys.columns + column);
        return down;
    }

private:
    using Ram = std::array<std::uint8_t, 16>;

    // Keys may not be scanned with the display off. Where they are in use, it is RAM that goes dark.
    std::uint8_t control_for(std::uint8_t brightness) const {
        return static_cast<std::uint8_t>(brightness == 0 && !has_keys_
                                             ? unsigned{DISPLAY_OFF}
                                             : DISPLAY_ON + nearest_step(brightness, step_sixteenths));
    }

    Ram ram_for(const FrameView& frame) const {
        Ram ram{};
        const unsigned stride = variant_.bytes_per_grid();
        for (unsigned grid = 0; grid < grids_ && (frame.brightness != 0 || !has_keys_); ++grid) {
            unsigned bits = 0;
            const auto levels = frame.levels.subspan(grid * frame.segments, frame.segments);
            for (std::size_t segment = 0; segment < levels.size(); ++segment)
                bits |= (levels[segment] != 0 ? 1U : 0U) << variant_.segment_bits[segment];
            for (unsigned byte = 0; byte < stride; ++byte)
                ram[grid * stride + byte] = static_cast<std::uint8_t>(bits >> 8 * byte);
        }
        return ram;
    }

    void set_control(std::uint8_t control) {
        if (control != control_)
            send(control);
        control_ = control;
    }

    void write_ram(unsigned address, unsigned count) {
        if (may_be_reading_)
            send(AUTO_INCREMENT);
        may_be_reading_ = false;
        std::array<std::uint8_t, 1 + Ram{}.size()> bytes{static_cast<std::uint8_t>(ADDRESS + address)};
        std::copy_n(&ram_[address], count, &bytes[1]);
        bus_->send(std::span{bytes}.first(1 + count));
    }

    void send(std::uint8_t command) { bus_->send({&command, 1}); }

    Variant variant_;
    Port& port_;
    std::unique_ptr<Bus> bus_;
    bool has_keys_;
    unsigned grids_ = 0;

    // What the chip holds.
    Ram ram_{};
    std::uint8_t control_ = DISPLAY_OFF;
    bool may_be_reading_ = false;
};

Chip describe(const Variant& variant) {
    Chip chip{
        .names = variant.names,
        .pins = {{"clk", true, true}, {"data", true, true}, {"stb", true, false}},
        .settings = {clock_khz(1000, 1000)},
        .geometry =
            [=](const Settings& settings) {
                const unsigned grids = variant.has_choice_of_grids() ? settings.whole("grids") : variant.grids;
                return Geometry{grids, variant.segments_with(grids)};
            },
        .make_driver = [=](Port& port,
                           const Settings& settings) { return std::make_unique<Tm16xx>(variant, port, settings); },
    };
    if (variant.has_choice_of_grids()) {
        // By default, the most that leave a digit its eight segments.
        const unsigned usual =
            std::min(variant.grids, fewest_mode_grids + variant.segments_with(fewest_mode_grids) - 8);
        chip.settings.push_back({"grids", 1.0 * usual, fewest_mode_grids, 1.0 * variant.grids});
    } else if (variant.framing == Framing::start_stop) {
        chip.pins = {{"clk", true, true}, {"data", true, false}};
        chip.settings = {clock_khz(500, 500)};
    } else if (variant.framing == Framing::acknowledged) {
        chip.pins = {{"clk", true, true}, {"data", true, false, gpio::Use::two_way}};
        chip.settings = {clock_khz(50, 200), ack_setting()};
        chip.usual_digits = 4;
    }
    chip.keys = {static_cast<unsigned>(variant.keys.row_bits.size()), variant.keys.columns};
    chip.pins_with_keys = chip.pins;
    chip.pins_with_keys[1].use = gpio::Use::two_way;
    chip.pull_ups = {{{"aip1616", "gn1616", "aip1618", "aip1628"}, {"data"}},
                     {{"fd628", "tm1618", "tm1620"}, {"clk", "data", "stb"}}};
    return chip;
}

} // namespace

std::vector<Chip> rows() {
    std::vector<Chip> chips;
    for (const Variant& variant : variants())
        chips.push_back(describe(variant));
    return chips;
}

} // namespace segmentd::chips::tm16xx
