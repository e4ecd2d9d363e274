// The chips that share the 1616's commands, on either bus.

#include "sim/model_bus.hpp"
#include "sim/model_keys.hpp"

#include <algorithm>
#include <bit>

namespace segmentd::sim {
namespace {

struct Keys {
    unsigned rows = 0;
    unsigned columns = 0;
    Duration scan = 8ms;
    /// Otherwise each key has a bit, and each byte holds two columns.
    bool one_code = false;
    /// By row, for the first column of a byte.
    std::array<unsigned, 3> bit{};
    unsigned second_column_shift = 0;
};

struct Chip {
    Bus bus{};
    unsigned grids = 0;
    /// The bits of a grid's RAM that have a pin in some mode, with its first byte lowest.
    unsigned segments = 0;
    unsigned bytes_per_grid = 2;
    unsigned ram_bytes = grids * bytes_per_grid;
    bool spare_bits_must_be_zero = true;
    /// Mode n scans 4 + n grids.
    bool has_modes = false;
    unsigned grids_at_power_up = grids;
    bool mode_must_be_sent = false;
    bool any_mode_command_blanks = false;
    Keys keys{};
};

class Model16xx final : public BusModel {
public:
    explicit Model16xx(const Chip& chip)
        : BusModel(chip.bus), chip_(chip), ram_(chip.ram_bytes),
          keys_(chip.keys.rows, chip.keys.columns, chip.keys.scan), grids_asked_for_(chip.grids) {
        reset({});
    }

    Picture look(Time /*from*/, Time /*to*/) const override {
        constexpr std::array<double, 8> pulse_widths{1, 2, 4, 10, 11, 12, 13, 14};
        Picture picture = Picture::dark(chip_.grids, static_cast<unsigned>(std::popcount(chip_.segments)));
        if (!on_)
            return picture;
        // A chip that scans more grids than it should dims the rest.
        const double duty = pulse_widths.at(pulse_width_) / 16 * std::min(1.0, 1.0 * grids_asked_for_ / grids_);
        for (unsigned grid = 0; grid < std::min(grids_, chip_.grids); ++grid) {
            unsigned segment = 0;
            for (unsigned bit = 0; bit < 16; ++bit) {
                if ((chip_.segments >> bit & 1) == 0)
                    continue;
                const unsigned value = ram_.at(grid * chip_.bytes_per_grid + bit / 8).value;
                const bool lit = (segments_in_mode() >> bit & 1) != 0 && (value >> bit % 8 & 1) != 0;
                picture.duty[grid][segment++] = lit ? duty : 0;
            }
        }
        return picture;
    }

    double full_duty() const override { return 14.0 / 16; }

    void set_key(unsigned row, unsigned column, bool down, Time time) override {
        check_key(row, column, chip_.keys.rows, chip_.keys.columns);
        scan_keys(time);
        keys_.set({row, column}, down);
    }

private:
    enum class Access { increment, fixed, read_keys };

    struct Cell {
        unsigned value = 0;
        bool written = false;
    };

    void reset(Time /*time*/) override {
        for (Cell& cell : ram_)
            cell = {random(256), false};
        keys_.forget();
        on_ = false;
        mode_sent_ = false;
        just_read_ = false;
        access_ = Access::increment;
        grids_ = chip_.grids_at_power_up;
        pulse_width_ = 0;
    }

    void on_noise(Time time) override {
        scan_keys(time);
        for (Cell& cell : ram_)
            cell.value = random(256);
        on_ = random(2) != 0;
        if (chip_.has_modes)
            grids_ = 4 + random(chip_.grids_at_power_up - 3);
        access_ = static_cast<Access>(random(chip_.keys.rows > 0 ? 3 : 2));
        pulse_width_ = random(8);
    }

    void on_command(unsigned byte, Time time) override {
        scan_keys(time);
        const bool read_before = just_read_;
        just_read_ = false;
        addressed_ = byte >> 6 == 3;
        switch (byte >> 6) {
        case 0:
            set_mode(byte & 3);
            break;
        case 1:
            set_access(byte);
            just_read_ = access_ == Access::read_keys;
            if (just_read_)
                answer(chip_.keys.one_code ? key_code(read_before) : key_bits());
            break;
        case 2:
            on_ = (byte & 8) != 0;
            pulse_width_ = byte & 7;
            if (on_) {
                require_unless_disturbed(mode_sent_ || !chip_.mode_must_be_sent, "on-before-mode");
                require_unless_disturbed(visible_ram_written(), "on-before-ram");
            }
            break;
        default:
            address_ = byte & 15;
        }
    }

    void set_mode(unsigned mode) {
        const unsigned grids = 4 + mode;
        const bool exists = chip_.has_modes && grids <= chip_.grids;
        require(exists, "bad-command");
        if (!exists)
            return;
        if (chip_.any_mode_command_blanks || grids != grids_)
            on_ = false;
        grids_ = grids;
        grids_asked_for_ = grids;
        mode_sent_ = true;
    }

    void set_access(unsigned byte) {
        const bool reads = (byte & 2) != 0 && chip_.keys.rows > 0;
        require((byte & 8) == 0, "test-mode");
        require((byte & 3) == (reads ? 2U : 0U), "bad-command");
        if (reads)
            access_ = Access::read_keys;
        else
            access_ = (byte & 4) != 0 ? Access::fixed : Access::increment;
    }

    void on_data(unsigned byte, Time /*time*/) override {
        require(addressed_, "data-without-address");
        if (!addressed_)
            return;
        require_unless_disturbed(access_ != Access::read_keys, "write-in-read-mode");
        if (access_ == Access::read_keys)
            return;
        require(address_ < ram_.size(), "bad-address");
        if (address_ < ram_.size()) {
            if (chip_.spare_bits_must_be_zero)
                require_unless_disturbed((byte & ~bits_at(address_, chip_.segments)) == 0, "unused-bits");
            ram_[address_] = {byte, true};
        }
        if (access_ == Access::increment)
            ++address_;
    }

    /// GRID5 takes the pin of SEG14, GRID6 that of SEG13, and GRID7 that of SEG12.
    unsigned segments_in_mode() const { return chip_.segments & (chip_.has_modes ? 0x3FFFU >> (grids_ - 4) : ~0U); }

    unsigned bits_at(unsigned address, unsigned segments) const {
        return segments >> 8 * (address % chip_.bytes_per_grid) & 0xFF;
    }

    bool visible_ram_written() const {
        for (unsigned address = 0; address < std::min(grids_, chip_.grids) * chip_.bytes_per_grid; ++address)
            if (!ram_[address].written && bits_at(address, segments_in_mode()) != 0)
                return false;
        return true;
    }

    /// Only the PT6964 is promised to scan with its display off.
    void scan_keys(Time time) { keys_.catch_up(time, on_); }

    /// A held key is reported to read as none the second time, unless another command comes between.
    std::vector<unsigned> key_code(bool read_before) const {
        const auto key = keys_.first_pressed();
        return {key && !read_before ? 0xF7 - 8 * key->row - key->column : 0xFF};
    }

    std::vector<unsigned> key_bits() const {
        const Keys& keys = chip_.keys;
        std::vector<unsigned> bytes((keys.columns + 1) / 2);
        for (unsigned row = 0; row < keys.rows; ++row)
            for (unsigned column = 0; column < keys.columns; ++column)
                if (keys_.pressed({row, column}))
                    bytes[column / 2] |= 1U << (keys.bit.at(row) + column % 2 * keys.second_column_shift);
        return bytes;
    }

    Chip chip_;
    std::vector<Cell> ram_;
    KeyScan keys_;
    unsigned grids_asked_for_;
    unsigned grids_ = 0;
    bool mode_sent_ = false;
    bool on_ = false;
    unsigned pulse_width_ = 0;
    Access access_ = Access::increment;
    bool just_read_ = false;
    bool addressed_ = false;
    unsigned address_ = 0;
};

std::unique_ptr<Model> make(const Chip& chip) {
    return std::make_unique<Model16xx>(chip);
}

std::unique_ptr<Model> make_1616(unsigned ram_bytes, bool any_mode_command_blanks) {
    return make({.grids = 4,
                 .segments = 0x7F,
                 .ram_bytes = ram_bytes,
                 .spare_bits_must_be_zero = false,
                 .has_modes = true,
                 .grids_at_power_up = 7,
                 .mode_must_be_sent = true,
                 .any_mode_command_blanks = any_mode_command_blanks});
}

} // namespace

std::unique_ptr<Model> make_aip1616_model() {
    return make_1616(8, true);
}

std::unique_ptr<Model> make_gn1616_model() {
    return make_1616(14, false);
}

// Its SEG8 has the bit of the TM1628's SEG14, and gives way to a fifth grid in the same way. Neither its mode at
// power-up nor its scan period is stated.
std::unique_ptr<Model> make_fd620_model() {
    return make({.grids = 5,
                 .segments = 0x207F,
                 .has_modes = true,
                 .mode_must_be_sent = true,
                 .keys = {.rows = 1, .columns = 7, .scan = 8ms, .bit = {0}, .second_column_shift = 3}});
}

// Its scan period is not stated, and is taken from the TM1628.
std::unique_ptr<Model> make_tm1618_model() {
    return make({.grids = 7,
                 .segments = 0x381F,
                 .has_modes = true,
                 .mode_must_be_sent = true,
                 .keys = {.rows = 1, .columns = 5, .scan = 8ms, .bit = {1}, .second_column_shift = 3}});
}

// Its datasheet does not promise that repeating the mode is harmless.
std::unique_ptr<Model> make_tm1620_model() {
    return make({.bus = {.clock_low = 500ns, .clock_high = 500ns},
                 .grids = 6,
                 .segments = 0x30FF,
                 .has_modes = true,
                 .mode_must_be_sent = true,
                 .any_mode_command_blanks = true});
}

std::unique_ptr<Model> make_tm1628_model() {
    return make({.bus = {.clock_low = 500ns, .clock_high = 500ns},
                 .grids = 7,
                 .segments = 0x3BFF,
                 .has_modes = true,
                 .keys = {.rows = 2, .columns = 10, .scan = 8ms, .bit = {0, 1}, .second_column_shift = 3}});
}

// Its scan period is not stated, and is taken from the TM1638. Like the TM1640 it lists a wait of 1 µs from a rise of
// the clock to a fall, without saying where.
std::unique_ptr<Model> make_tm1637_model() {
    return make({.bus = {.framing = Bus::Framing::acknowledged, .clock_high = 1us, .period = 2us, .key_period = 4us},
                 .grids = 6,
                 .segments = 0xFF,
                 .bytes_per_grid = 1,
                 .keys = {.rows = 2, .columns = 8, .scan = 4700us, .one_code = true}});
}

std::unique_ptr<Model> make_tm1638_model() {
    return make({.grids = 8,
                 .segments = 0x3FF,
                 .keys = {.rows = 3, .columns = 8, .scan = 4700us, .bit = {2, 1, 0}, .second_column_shift = 4}});
}

std::unique_ptr<Model> make_tm1640_model() {
    return make({.bus = {.framing = Bus::Framing::start_stop, .clock_high = 1us},
                 .grids = 16,
                 .segments = 0xFF,
                 .bytes_per_grid = 1});
}

} // namespace segmentd::sim
