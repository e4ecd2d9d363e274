#include "sim/model.hpp"

#include <vector>

namespace segmentd::sim {
namespace {

class Model1616 final : public Model {
public:
    Model1616(unsigned ram_bytes, bool mode_always_blanks) : ram_(ram_bytes), mode_always_blanks_(mode_always_blanks) {
        lose_power({});
    }

    Picture look(Time /*from*/, Time /*to*/) const override {
        constexpr std::array<double, 8> pulse_widths{1, 2, 4, 10, 11, 12, 13, 14};
        // Until it is told otherwise a TM1616 scans seven grids, which dims these four.
        const double duty = on_ ? pulse_widths.at(pulse_width_) / 16 * (mode_set_ ? 1 : 4.0 / 7) : 0;
        Picture picture;
        for (unsigned grid = 0; grid < 4; ++grid)
            for (unsigned segment = 0; segment < 7; ++segment)
                picture.duty.at(grid).at(segment) = (ram_[2 * grid].value >> segment & 1) * duty;
        return picture;
    }

    double full_duty() const override { return 14.0 / 16; }

    void lose_power(Time /*time*/) override {
        for (Cell& cell : ram_)
            cell = {random(256), false};
        on_ = mode_set_ = fixed_address_ = selected_ = false;
        pulse_width_ = 0;
        mid_life_reset_ = ever_selected_;
    }

    void take_noise(Time /*time*/) override {
        for (Cell& cell : ram_)
            cell.value = random(256);
        on_ = random(2) != 0;
        mode_set_ = random(2) != 0;
        fixed_address_ = random(2) != 0;
        pulse_width_ = random(8);
        mid_life_reset_ = true;
    }

private:
    struct Cell {
        unsigned value = 0;
        bool written = false;
    };

    void on_edge(Pin pin, bool level, Time time) override {
        if (pin == Pin::strobe)
            on_strobe(level, time);
        else if (selected_ && pin == Pin::clock)
            on_clock(level, time);
        else if (selected_)
            require(time - clock_rose_ >= 100ns, "hold-time");
    }

    void on_strobe(bool level, Time time) {
        require(time - last_edge(Pin::strobe) >= 1us, "strobe-pulse");
        if (level && selected_) {
            require(time - clock_rose_ >= 1us, "clock-to-strobe");
            require(bits_ == 0, "partial-byte");
        }
        selected_ = !level;
        ever_selected_ = true;
        bits_ = byte_ = bytes_ = 0;
    }

    void on_clock(bool level, Time time) {
        require(time - last_edge(Pin::clock) >= 400ns, "clock-pulse");
        if (!level)
            return;
        require(time - clock_rose_ >= 1us, "clock-rate");
        require(time - last_edge(Pin::data) >= 100ns, "setup-time");
        clock_rose_ = time;
        byte_ |= (high(Pin::data) ? 1U : 0U) << bits_;
        if (++bits_ < 8)
            return;
        if (bytes_++ == 0)
            on_command(byte_);
        else
            on_data(byte_);
        bits_ = byte_ = 0;
    }

    void on_command(unsigned byte) {
        addressed_ = byte >> 6 == 3;
        switch (byte >> 6) {
        case 0:
            require((byte & 3) == 0, "bad-command");
            if (mode_always_blanks_ || !mode_set_)
                on_ = false;
            mode_set_ = (byte & 3) == 0;
            break;
        case 1:
            require((byte & 8) == 0, "test-mode");
            require((byte & 3) == 0, "bad-command");
            fixed_address_ = (byte & 4) != 0;
            break;
        case 2:
            on_ = (byte & 8) != 0;
            pulse_width_ = byte & 7;
            // The host cannot know of a fault, so it is not to blame for what follows one.
            if (on_ && !mid_life_reset_) {
                require(mode_set_, "on-before-mode");
                require(ram_[0].written && ram_[2].written && ram_[4].written && ram_[6].written, "on-before-ram");
            }
            break;
        default:
            address_ = byte & 15;
        }
    }

    void on_data(unsigned byte) {
        require(addressed_, "data-without-address");
        if (!addressed_)
            return;
        require(address_ < ram_.size(), "bad-address");
        if (address_ < ram_.size())
            ram_[address_] = {byte, true};
        if (!fixed_address_)
            ++address_;
    }

    std::vector<Cell> ram_;
    bool mode_always_blanks_;
    bool on_ = false;
    bool mode_set_ = false;
    bool fixed_address_ = false;
    unsigned pulse_width_ = 0;
    unsigned address_ = 0;
    bool ever_selected_ = false;
    bool mid_life_reset_ = false;

    bool selected_ = false;
    bool addressed_ = false;
    unsigned bits_ = 0;
    unsigned byte_ = 0;
    unsigned bytes_ = 0;
    Time clock_rose_{-1h};
};

} // namespace

std::unique_ptr<Model> make_aip1616_model() {
    return std::make_unique<Model1616>(8, true);
}

std::unique_ptr<Model> make_gn1616_model() {
    return std::make_unique<Model1616>(14, false);
}

} // namespace segmentd::sim
