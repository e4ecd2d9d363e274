// MAX7219 and MAX7221, alone or in a daisy chain: 16-bit words that LOAD latches, one for every chip.

#include "chips/brightness.hpp"
#include "chips/bus.hpp"
#include "chips/chip.hpp"

#include <algorithm>

namespace segmentd::chips::max7219 {
namespace {

enum Register : std::uint8_t {
    NO_OP = 0x00,
    FIRST_GRID = 0x01,
    DECODE = 0x09,
    INTENSITY = 0x0A,
    SCAN_LIMIT = 0x0B,
    RUNNING = 0x0C,
    TEST = 0x0F,
};

constexpr unsigned grids_per_chip = 8;
constexpr unsigned longest_chain = max_grids / grids_per_chip;
constexpr unsigned step_duties[] = {1, 3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 25, 27, 29, 31};

class Max7219 final : public Driver {
public:
    Max7219(Port& port, const Settings& settings)
        : bus_(make_strobe_bus(port, half_period(settings), BitOrder::msb_first)), chain_(settings.whole("chain")),
          words_(2 * chain_), ram_(chain_ * grids_per_chip), unsent_(chain_) {}

    void start(const FrameView& frame) override {
        bus_->start();
        take(frame);
        intensity_ = intensity_for(frame.brightness);
        running_ = frame.brightness != 0 ? 1 : 0;
        refresh();
    }

    void show(const FrameView& frame) override {
        if (frame.brightness == 0)
            update(RUNNING, running_, 0);
        take(frame);
        write_ram();
        if (frame.brightness == 0)
            return;
        update(INTENSITY, intensity_, intensity_for(frame.brightness));
        update(RUNNING, running_, 1);
    }

    // Noise can reach any register. All eight grids are always scanned, since fewer can overload their drivers.
    bool refresh() override {
        set_all(TEST, 0);
        set_all(DECODE, 0);
        set_all(SCAN_LIMIT, grids_per_chip - 1);
        set_all(INTENSITY, intensity_);
        std::ranges::fill(unsent_, (1U << grids_per_chip) - 1);
        write_ram();
        set_all(RUNNING, running_);
        return true;
    }

private:
    using Word = std::array<std::uint8_t, 2>;

    static std::uint8_t intensity_for(std::uint8_t brightness) {
        return static_cast<std::uint8_t>(nearest_step(brightness, step_duties));
    }

    // Bits 7 to 0 are DP, and then A to G.
    void take(const FrameView& frame) {
        for (unsigned grid = 0; grid < frame.grids(); ++grid) {
            const std::uint8_t bits =
                std::rotr(in_order(static_cast<std::uint8_t>(frame.lit(grid)), BitOrder::msb_first), 1);
            if (ram_[grid] != bits)
                unsent_[grid / grids_per_chip] |= 1U << grid % grids_per_chip;
            ram_[grid] = bits;
        }
    }

    /// A transfer carries one word for each chip, and they need not be for the same grid.
    void write_ram() {
        while (std::ranges::max(unsent_) != 0) {
            send([&](unsigned chip) {
                if (unsent_[chip] == 0)
                    return Word{NO_OP, 0};
                const auto grid = static_cast<unsigned>(std::bit_width(unsent_[chip])) - 1;
                unsent_[chip] ^= 1U << grid;
                return Word{static_cast<std::uint8_t>(FIRST_GRID + grid), ram_[chip * grids_per_chip + grid]};
            });
        }
    }

    void update(Register which, std::uint8_t& held, std::uint8_t value) {
        if (held != value)
            set_all(which, value);
        held = value;
    }

    void set_all(Register which, std::uint8_t value) {
        send([&](unsigned /*chip*/) { return Word{which, value}; });
    }

    // The farthest chip's word goes first.
    template <typename WordFor>
    void send(WordFor word_for) {
        for (unsigned i = 0; i < chain_; ++i)
            std::ranges::copy(word_for(chain_ - 1 - i), &words_[2 * i]);
        bus_->send(words_);
    }

    std::unique_ptr<Bus> bus_;
    unsigned chain_;
    std::vector<std::uint8_t> words_;

    // What the chips hold.
    std::vector<std::uint8_t> ram_;
    std::vector<unsigned> unsent_; // for each chip, a bit for each grid that it does not hold yet
    std::uint8_t intensity_ = 0;
    std::uint8_t running_ = 0;
};

} // namespace

std::vector<Chip> rows() {
    return {{
        .names = {"max7219", "max7221"},
        // LOAD is requested low, since any rise latches whatever the chips hold.
        .pins = {{"clk", true, true}, {"data", true, true}, {"stb", false, false}},
        .settings = {clock_khz(1000, 1000), {"chain", 1, 1, longest_chain}},
        .geometry =
            [](const Settings& settings) {
                return Geometry{grids_per_chip * settings.whole("chain"), 8};
            },
        .make_driver = [](Port& port, const Settings& settings) { return std::make_unique<Max7219>(port, settings); },
    }};
}

} // namespace segmentd::chips::max7219
