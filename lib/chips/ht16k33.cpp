// HT16K33: sixteen bytes of RAM and four commands, one to a transfer, on the kernel's I²C bus.

#include "chips/brightness.hpp"
#include "chips/chip.hpp"

#include <array>

namespace segmentd::chips::ht16k33 {
namespace {

enum Command : std::uint8_t {
    RAM_POINTER = 0x00, // plus the address, and then the data
    RUN = 0x21,
    DISPLAY_OFF = 0x80,
    DISPLAY_ON = 0x81,   // with no blinking
    NO_INTERRUPT = 0xA0, // the last ROW pin drives LEDs
    DIMMING = 0xE0,      // plus the step
};

constexpr Geometry pins{8, 16};
constexpr std::array<unsigned, 16> duties{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16};

class Ht16k33 final : public Driver {
public:
    explicit Ht16k33(Port& port) : port_(port) {}

    void start(const FrameView& frame) override {
        held_ = state_for(frame);
        refresh();
    }

    void show(const FrameView& frame) override {
        const State before = held_;
        held_ = state_for(frame);
        const bool switches = held_.display != before.display;
        // It is off while the rest changes, whichever way it is switched.
        if (switches && held_.display == DISPLAY_OFF)
            command(DISPLAY_OFF);
        write_changes(before.ram);
        if (held_.dimming != before.dimming)
            command(held_.dimming);
        if (switches && held_.display == DISPLAY_ON)
            command(DISPLAY_ON);
    }

    // A chip that has lost power still acknowledges, but obeys nothing until it is told to run.
    bool refresh() override {
        command(RUN);
        command(NO_INTERRUPT);
        write_ram(0, held_.ram.size());
        command(held_.dimming);
        command(held_.display);
        return true;
    }

private:
    using Ram = std::array<std::uint8_t, 2 * pins.grids>;

    /// All that the chip is told.
    struct State {
        Ram ram{};
        std::uint8_t dimming = DIMMING;
        std::uint8_t display = DISPLAY_OFF;
    };

    static State state_for(const FrameView& frame) {
        State state;
        for (unsigned grid = 0; grid < pins.grids; ++grid) {
            const unsigned lit = frame.lit(grid);
            state.ram[2 * grid] = static_cast<std::uint8_t>(lit);
            state.ram[2 * grid + 1] = static_cast<std::uint8_t>(lit >> 8);
        }
        // The lowest step of dimming is not dark.
        if (frame.brightness != 0) {
            state.dimming = static_cast<std::uint8_t>(DIMMING + nearest_step(frame.brightness, duties));
            state.display = DISPLAY_ON;
        }
        return state;
    }

    /// A new transfer costs an address and a pointer, so up to two unchanged bytes are sent along instead.
    void write_changes(const Ram& before) {
        constexpr std::size_t overhead = 2;
        std::size_t first = 0;
        std::size_t end = 0; // of the bytes that wait to be sent
        for (std::size_t address = 0; address < before.size(); ++address) {
            if (held_.ram[address] == before[address])
                continue;
            if (first == end || address - end > overhead) {
                write_ram(first, end);
                first = address;
            }
            end = address + 1;
        }
        write_ram(first, end);
    }

    void write_ram(std::size_t first, std::size_t end) {
        if (first == end)
            return;
        std::array<std::uint8_t, 1 + Ram{}.size()> bytes{static_cast<std::uint8_t>(RAM_POINTER + first)};
        for (std::size_t address = first; address < end; ++address)
            bytes[1 + address - first] = held_.ram[address];
        port_.transfer(std::span{bytes}.first(1 + end - first));
    }

    void command(std::uint8_t byte) { port_.transfer({&byte, 1}); }

    Port& port_;
    State held_;
};

} // namespace

std::vector<Chip> rows() {
    return {{
        .names = {"ht16k33", "vk16k33"},
        .pins = {},
        .i2c = Addresses{0x70, 0x77},
        .settings = {},
        .geometry = [](const Settings&) { return pins; },
        .make_driver = [](Port& port, const Settings&) { return std::make_unique<Ht16k33>(port); },
    }};
}

} // namespace segmentd::chips::ht16k33
