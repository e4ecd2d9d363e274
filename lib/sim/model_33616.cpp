#include "sim/model.hpp"

#include <bitset>
#include <optional>
#include <vector>

namespace segmentd::sim {
namespace {

class Model33616 final : public Model {
public:
    Model33616() { lose_power({}); }

    Picture look(Time /*from*/, Time /*to*/) const override {
        Picture picture;
        if (!lit())
            return picture;
        picture.current_ma = 6.75 + 0.745 * registers_.current;
        for (unsigned grid = 0; grid < registers_.grids; ++grid)
            for (unsigned seg = 2; seg <= 9; ++seg)
                picture.duty.at(grid).at(seg - 2) = ram_.at((seg - 1) * 8 + grid) / 257.0;
        return picture;
    }

    double full_duty() const override { return 255.0 / 257; }

    void lose_power(Time /*time*/) override {
        scramble_ram();
        written_.reset();
        registers_ = {};
        in_transfer_ = false;
    }

    void take_noise(Time /*time*/) override {
        scramble_ram();
        registers_ = {random(32), random(2) != 0, random(4) + 1, random(2) != 0, random(2) != 0, random(4) + 8};
        disturbed_ = true;
    }

private:
    struct Registers {
        unsigned current = 0;
        bool low_current = false;
        unsigned grids = 1;
        bool fixed_address = false;
        bool display_on = false;
        unsigned address = 0;
    };

    bool lit() const { return registers_.display_on && written_.count() == 40; }

    void scramble_ram() {
        for (unsigned& value : ram_)
            value = random(256);
        disturbed_ = last_edge(Pin::clock) > Time{};
    }

    void on_edge(Pin pin, bool level, Time time) override {
        const Duration since_other = time - last_edge(pin == Pin::clock ? Pin::data : Pin::clock);
        require(since_other != 0ns, "simultaneous-edges");
        if (pin == Pin::clock) {
            if (level && in_transfer_) {
                require(since_other >= 100ns, "setup-time");
                on_clock_rise(time);
            }
            return;
        }
        require(since_other >= 100ns, "hold-time");
        if (high(Pin::clock)) {
            end_transfer();
            in_transfer_ = !level;
        }
    }

    void on_clock_rise(Time time) {
        if (clock_rose_) {
            require(time - *clock_rose_ >= 1us, "clock-rate");
            slow_ |= registers_.display_on && time - *clock_rose_ > 10us;
        }
        clock_rose_ = time;
        byte_ = byte_ << 1 | (high(Pin::data) ? 1U : 0U);
        if (++bits_ < 8)
            return;
        if (commanded_)
            on_data(byte_);
        else
            on_command(byte_);
        commanded_ = true;
        bits_ = byte_ = 0;
    }

    void end_transfer() {
        // Making a stop condition takes one more clock.
        require(!in_transfer_ || bits_ <= 1, "partial-byte");
        // The datasheet says only that RAM "may" be written wrongly. Here the whole transfer always is.
        require(!slow_ || touched_.empty(), "slow-clock");
        if (slow_)
            for (const unsigned address : touched_)
                ram_.at(address) ^= 1 + random(255);
        touched_.clear();
        clock_rose_.reset();
        slow_ = commanded_ = false;
        bits_ = byte_ = next_address_ = 0;
    }

    void on_command(unsigned byte) {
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
            // The host cannot know of a fault, so it is not to blame for what follows one.
            if (registers_.display_on && !disturbed_) {
                require(lit(), "on-before-ram");
                require(registers_.low_current == (6.75 + 0.745 * registers_.current < 10), "current-trim");
            }
        } else {
            registers_.address = (registers_.address & 0x40) | (byte & 0x3F);
        }
    }

    void on_data(unsigned byte) {
        const unsigned address = registers_.fixed_address ? registers_.address : next_address_;
        const bool exists = address < ram_.size() && address % 8 < 4;
        require(exists, "bad-address");
        if (exists) {
            ram_.at(address) = byte;
            written_.set(address);
            touched_.push_back(address);
        }
        if (++next_address_ % 8 >= registers_.grids)
            next_address_ = (next_address_ / 8 + 1) % 10 * 8;
    }

    std::array<unsigned, 0x4C> ram_{};
    std::bitset<0x4C> written_;
    Registers registers_;
    bool disturbed_ = false;

    bool in_transfer_ = false;
    bool commanded_ = false;
    bool slow_ = false;
    unsigned bits_ = 0;
    unsigned byte_ = 0;
    unsigned next_address_ = 0;
    std::optional<Time> clock_rose_;
    std::vector<unsigned> touched_;
};

} // namespace

std::unique_ptr<Model> make_aip33616_model() {
    return std::make_unique<Model33616>();
}

} // namespace segmentd::sim
