// AiP1616, GN1616 and TM1616: 4 grids of 7 segments behind a three-wire serial port.

#include "chips/chip.hpp"

#include <utility>

namespace segmentd::chips {
namespace {

enum Command : std::uint8_t {
    MODE_4_GRIDS = 0x00,
    AUTO_INCREMENT = 0x40,
    DISPLAY_OFF = 0x80,
    DISPLAY_ON = 0x88, // + step
    ADDRESS = 0xC0,    // + address
};

constexpr unsigned segments = 7;
constexpr unsigned bytes_per_grid = 2;
constexpr unsigned largest_ram = 14;
constexpr std::array<unsigned, 8> step_sixteenths{1, 2, 4, 10, 11, 12, 13, 14};
constexpr Duration shortest_strobe = 1100ns; // 1 µs, and a margin
constexpr unsigned writes_per_bit = 3;       // at worst, with CLK and DATA on different gpiochips

/// The step whose light is nearest to the brightness.
std::uint8_t control_for(std::uint8_t brightness) {
    if (brightness == 0)
        return DISPLAY_OFF;
    unsigned step = 0;
    while (step + 1 < step_sixteenths.size() &&
           2 * brightness * step_sixteenths.back() > (step_sixteenths[step] + step_sixteenths[step + 1]) * full_level)
        ++step;
    return static_cast<std::uint8_t>(DISPLAY_ON + step);
}

using Ram = std::array<std::uint8_t, largest_ram>;

Ram ram_for(const FrameView& frame) {
    Ram ram{};
    for (unsigned grid = 0; grid < frame.grids(); ++grid)
        ram[grid * bytes_per_grid] = static_cast<std::uint8_t>(frame.lit(grid));
    return ram;
}

class Aip1616 final : public Driver {
public:
    Aip1616(Port& port, const Settings& settings, unsigned ram_size)
        : port_(port), half_(half_period(settings)), strobe_(std::max(shortest_strobe, 2 * half_)),
          ram_size_(ram_size) {}

    void start(const FrameView& frame) override {
        // Requesting the lines may have been what ended a transfer.
        strobe_rose_ = clock_rose_ = port_.now() + strobe_;
        ram_ = ram_for(frame);
        control_ = control_for(frame.brightness);
        refresh();
    }

    void show(const FrameView& frame) override {
        const std::uint8_t control = control_for(frame.brightness);
        if (control == DISPLAY_OFF)
            set_control(control);

        // Neighbours that both changed share a transfer. Bridging an unchanged digit costs more than starting anew.
        const Ram held = std::exchange(ram_, ram_for(frame));
        const auto changed = [&](unsigned address) { return address < ram_size_ && ram_[address] != held[address]; };
        for (unsigned address = 0; address < ram_size_; address += bytes_per_grid) {
            if (!changed(address))
                continue;
            const unsigned first = address;
            while (changed(address + bytes_per_grid))
                address += bytes_per_grid;
            write_ram(first, address - first + 1);
        }
        set_control(control);
    }

    bool refresh() override {
        send(AUTO_INCREMENT);
        write_ram(0, ram_size_);
        // The mode command may turn the display off, so nothing comes between it and turning it on.
        port_.make_room(2 * (8 * writes_per_bit + 2), half_);
        send(MODE_4_GRIDS, {}, Pauses::forbidden);
        send(control_, {}, Pauses::forbidden);
        return true;
    }

private:
    enum class Pauses { allowed, forbidden };

    void set_control(std::uint8_t control) {
        if (std::exchange(control_, control) != control)
            send(control);
    }

    void write_ram(unsigned address, unsigned count) {
        send(static_cast<std::uint8_t>(ADDRESS + address), std::span{ram_}.subspan(address, count));
    }

    void send(std::uint8_t command, std::span<const std::uint8_t> data = {}, Pauses pauses = Pauses::allowed) {
        if (pauses == Pauses::allowed)
            port_.make_room(1, strobe_);
        clock_rose_ = std::max(clock_rose_, port_.set(STB, 0, strobe_rose_ + strobe_));
        shift(command, pauses);
        for (const std::uint8_t byte : data)
            shift(byte, pauses);
        strobe_rose_ = port_.set(STB, STB, clock_rose_ + strobe_);
    }

    void shift(std::uint8_t byte, Pauses pauses) {
        if (port_.outlasts(half_)) {
            if (pauses == Pauses::allowed)
                port_.make_room(8 * writes_per_bit + 1, half_);
            shift_untimed(byte);
            return;
        }
        for (unsigned bit = 0; bit < 8; ++bit) {
            if (pauses == Pauses::allowed)
                port_.make_room(writes_per_bit + 1, half_);
            const Time fell = port_.set(CLK | DATA, (byte >> bit & 1) * DATA, clock_rose_ + half_);
            clock_rose_ = port_.set(CLK, CLK, fell + half_);
        }
    }

    void shift_untimed(std::uint8_t byte) {
        for (unsigned bit = 0; bit < 7; ++bit) {
            port_.set_untimed(CLK | DATA, (byte >> bit & 1) * DATA);
            port_.set_untimed(CLK, CLK);
        }
        port_.set_untimed(CLK | DATA, (byte >> 7) * DATA);
        clock_rose_ = port_.set(CLK, CLK);
    }

    Port& port_;
    Duration half_;
    Duration strobe_;
    unsigned ram_size_;
    Time clock_rose_;
    Time strobe_rose_;
    Ram ram_{};
    std::uint8_t control_ = DISPLAY_OFF;
};

Chip with_ram(std::vector<std::string_view> names, unsigned ram_size) {
    return {
        .names = std::move(names),
        .pins = {{"clk", true, true}, {"data", true, true}, {"stb", true, false}},
        .settings = {clock_khz(1000, 1000)},
        .geometry =
            [](const Settings&) {
                return Geometry{4, segments};
            },
        .make_driver = [=](Port& port,
                           const Settings& settings) { return std::make_unique<Aip1616>(port, settings, ram_size); },
    };
}

} // namespace

std::vector<Chip> aip1616_chips() {
    return {with_ram({"aip1616"}, 8), with_ram({"gn1616", "tm1616"}, largest_ram)};
}

} // namespace segmentd::chips
