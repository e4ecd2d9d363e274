#include "sim/model_bus.hpp"

#include <bitset>

namespace segmentd::sim {
namespace {

class Model33616 final : public BusModel {
public:
    Model33616() : BusModel(bus) { reset({}); }

    Picture look(Time /*from*/, Time /*to*/) const override {
        Picture picture = Picture::dark(4, 8);
        if (!lit())
            return picture;
        picture.current_ma = 6.75 + 0.745 * registers_.current;
        picture.grid_us = 285.52 / (1U << registers_.grid_time);
        picture.ghost_gap = std::array{9U, 9U, 13U, 17U}.at(registers_.gap);
        unsigned sum = 0;
        for (unsigned grid = 0; grid < registers_.grids; ++grid) {
            for (unsigned seg = 2; seg <= 9; ++seg) {
                const unsigned value = ram_.at((seg - 1) * 8 + grid);
                picture.duty.at(grid).at(seg - 2) = value / 257.0;
                sum += value;
            }
        }
        picture.average_ma = picture.current_ma * sum / (registers_.grids * (257 + picture.ghost_gap));
        return picture;
    }

    double full_duty() const override { return 255.0 / 257; }

private:
    static constexpr Bus bus{.framing = Bus::Framing::start_stop, .msb_first = true, .clock_low{}, .clock_high{}};

    struct Registers {
        unsigned current = 0;
        bool low_current = false;
        unsigned grids = 1;
        bool fixed_address = false;
        bool display_on = false;
        unsigned address = 0;
        unsigned grid_time = 0;
        unsigned gap = 0;
    };

    bool lit() const { return registers_.display_on && awake_; }

    void reset(Time /*time*/) override {
        scramble_ram();
        awake_ = false;
        registers_ = {};
        forget_transfer();
    }

    void on_noise(Time /*time*/) override {
        scramble_ram();
        registers_ = {random(32), random(2) != 0, random(4) + 1, random(2) != 0, random(2) != 0, random(4) + 8};
        registers_.grid_time = random(4);
        registers_.gap = random(4);
    }

    void scramble_ram() {
        for (unsigned& value : ram_)
            value = random(256);
    }

    void on_clock_period(Duration period) override { slow_ |= registers_.display_on && period > 10us; }

    void on_transfer_end() override {
        // The datasheet says only that RAM "may" be written wrongly. Here the whole transfer always is.
        require(!slow_ || touched_.empty(), "slow-clock");
        if (slow_)
            for (const unsigned address : touched_)
                ram_.at(address) ^= 1 + random(255);
        forget_transfer();
    }

    void forget_transfer() {
        touched_.clear();
        filled_.reset();
        slow_ = false;
        next_address_ = 0;
    }

    void on_command(unsigned byte, Time /*time*/) override {
        if (byte >> 5 == 0) {
            registers_.current = byte;
        } else if (byte >> 5 == 1) {
            require((byte & 0x0E) == 0, "bad-command");
            registers_.low_current = (byte & 0x10) != 0;
            registers_.address = (registers_.address & 0x3F) | (byte & 1) << 6;
        } else if (byte >> 6 == 1) {
            require((byte & 0x20) == 0, "bad-grid-count");
            require((byte & 3) == 0, "test-mode");
            registers_.grids = (byte >> 3 & 3) + 1;
            registers_.fixed_address = (byte & 4) != 0;
        } else if (byte >> 6 == 2) {
            registers_.display_on = (byte & 8) != 0;
            registers_.grid_time = byte >> 4 & 3;
            registers_.gap = byte & 3;
            if (registers_.display_on) {
                require_unless_disturbed(lit(), "on-before-ram");
                require_unless_disturbed(registers_.low_current == (6.75 + 0.745 * registers_.current < 10),
                                         "current-trim");
            }
        } else {
            registers_.address = (registers_.address & 0x40) | (byte & 0x3F);
        }
    }

    void on_data(unsigned byte, Time /*time*/) override {
        const unsigned address = registers_.fixed_address ? registers_.address : next_address_;
        const bool exists = address < ram_.size() && address % 8 < 4;
        require(exists, "bad-address");
        if (exists) {
            ram_.at(address) = byte;
            touched_.push_back(address);
            // The maker shows one way to wake the chip, and no other is known to work.
            if (!awake_ && !registers_.fixed_address && !registers_.display_on) {
                filled_.set(address);
                awake_ = filled_.count() == 40;
            }
        }
        ++next_address_;
        if (next_address_ % 8 >= registers_.grids)
            next_address_ = (next_address_ / 8 + 1) % 10 * 8;
    }

    std::array<unsigned, 0x4C> ram_{};
    Registers registers_;
    bool awake_ = false;

    bool slow_ = false;
    unsigned next_address_ = 0;
    std::vector<unsigned> touched_;
    std::bitset<0x4C> filled_;
};

} // namespace

std::unique_ptr<Model> make_aip33616_model() {
    return std::make_unique<Model33616>();
}

} // namespace segmentd::sim
