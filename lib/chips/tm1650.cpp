// TM1650, FD6551 and FD655: a command and its value, between start and stop conditions.

#include "chips/brightness.hpp"
#include "chips/bus.hpp"
#include "chips/chip.hpp"

namespace segmentd::chips::tm1650 {
namespace {

enum Command : std::uint8_t {
    CONTROL = 0x48,
    READ_KEYS = 0x4F,
    LAST_GRID = 0x6E, // and 2 less for each before it
};

constexpr std::uint8_t display_on = 0x01;

struct Variant {
    std::vector<std::string_view> names;
    Geometry geometry;
    std::vector<unsigned> duties;
    std::vector<std::uint8_t> controls; // for each of those
    KeyMatrix keys{};
    bool auto_increments = false;
    bool takes_ram_only_while_on = false;
};

std::vector<Variant> variants() {
    return {
        {.names = {"tm1650", "aip650", "fd650", "gn1650"},
         .geometry = {4, 8},
         .duties = {1, 2, 3, 4, 5, 6, 7, 8},
         .controls = {0x10, 0x20, 0x30, 0x40, 0x50, 0x60, 0x70, 0x00},
         .keys = {4, 7}},
        {.names = {"fd6551"},
         .geometry = {5, 7},
         .duties = {1, 2, 4, 6, 8, 10, 12, 14},
         .controls = {0x0E, 0x0C, 0x0A, 0x08, 0x06, 0x04, 0x02, 0x00},
         .auto_increments = true},
        // Never 0x60, which turns its current limit off. It scans keys too, but their codes are not known.
        {.names = {"fd655"},
         .geometry = {5, 7},
         .duties = {1, 2, 4},
         .controls = {0x20, 0x40, 0x00},
         .takes_ram_only_while_on = true},
    };
}

class Tm1650 final : public Driver {
public:
    Tm1650(Variant variant, Port& port, const Settings& settings)
        : variant_(std::move(variant)), port_(port), stays_on_(settings.keys || variant_.takes_ram_only_while_on),
          bus_(make_start_stop_bus(port, {half_period(settings), BitOrder::msb_first,
                                          settings.flag("ack") ? StartStop::Ack::also_first : StartStop::Ack::unread,
                                          std::max<Duration>(half_period(settings), 3us)})) {}

    void start(const FrameView& frame) override {
        bus_->start();
        ram_ = ram_for(frame);
        control_ = control_for(frame.brightness);
        refresh();
    }

    void show(const FrameView& frame) override {
        const std::uint8_t control = control_for(frame.brightness);
        const Ram held = ram_;
        ram_ = ram_for(frame);
        // The chip wants setting up again after it has been off, so RAM can wait until then.
        if (control != 0)
            write_ram([&](unsigned grid) { return control_ == 0 || ram_[grid] != held[grid]; });
        if (control == control_)
            return;
        control_ = control;
        send_control();
    }

    bool refresh() override {
        const auto all = [](unsigned /*grid*/) { return true; };
        write_ram(all);
        send_control();
        if (variant_.takes_ram_only_while_on)
            write_ram(all);
        return true;
    }

    // The answer is 0, pressed, three bits of column, 1, and two bits of row. Column 7 is the first two together.
    KeySet read_keys() override {
        const Port::Uncounted uncounted{port_};
        std::uint8_t code = 0;
        bus_->ask(READ_KEYS, {&code, 1});
        if ((code & 0xC4) != 0x44)
            return 0;
        const unsigned column = code >> 3 & 7;
        return (column == 7 ? 0b11U : 1U << column) << (code & 3) * variant_.keys.columns;
    }

private:
    using Ram = std::array<std::uint8_t, 5>;

    // With the display off, keys are not scanned, and RAM may not be taken. Where that matters, it is RAM that goes
    // dark.
    std::uint8_t control_for(std::uint8_t brightness) const {
        return brightness == 0 && !stays_on_
                   ? 0
                   : variant_.controls.at(nearest_step(brightness, variant_.duties)) | display_on;
    }

    Ram ram_for(const FrameView& frame) const {
        Ram ram{};
        for (unsigned grid = 0; grid < frame.grids() && frame.brightness != 0; ++grid)
            ram[grid] = static_cast<std::uint8_t>(frame.lit(grid));
        return ram;
    }

    template <typename IsWrong>
    void write_ram(IsWrong is_wrong) {
        const unsigned grids = variant_.geometry.grids;
        const auto wrong = [&](unsigned grid) { return grid < grids && is_wrong(grid); };
        for (unsigned grid = 0; grid < grids; ++grid) {
            if (!wrong(grid))
                continue;
            std::array<std::uint8_t, 1 + Ram{}.size()> bytes{
                static_cast<std::uint8_t>(LAST_GRID - 2 * (grids - 1 - grid)), ram_[grid]};
            std::size_t count = 2;
            while (variant_.auto_increments && (wrong(grid + 1) || wrong(grid + 2))) {
                ++grid;
                bytes[count] = ram_[grid];
                ++count;
            }
            bus_->send(std::span{bytes}.first(count));
        }
    }

    void send_control() { bus_->send(std::array<std::uint8_t, 2>{CONTROL, control_}); }

    Variant variant_;
    Port& port_;
    bool stays_on_;
    std::unique_ptr<Bus> bus_;
    Ram ram_{};
    std::uint8_t control_ = 0;
};

Chip describe(const Variant& variant) {
    const std::vector<PinRole> pins{{"clk", true, true}, {"data", true, false, gpio::Use::two_way}};
    return {
        .names = variant.names,
        .pins = pins,
        // The makers advise 100 kHz. Above 400, the FD6551's acknowledgement would be too short.
        .settings = {clock_khz(100, 400), ack_setting()},
        .geometry = [geometry = variant.geometry](const Settings&) { return geometry; },
        .keys = variant.keys,
        .pins_with_keys = pins,
        .pull_ups = {{variant.names, {"clk", "data"}}},
        .make_driver = [=](Port& port,
                           const Settings& settings) { return std::make_unique<Tm1650>(variant, port, settings); },
    };
}

} // namespace

std::vector<Chip> rows() {
    std::vector<Chip> chips;
    for (const Variant& variant : variants())
        chips.push_back(describe(variant));
    return chips;
}

} // namespace segmentd::chips::tm1650
