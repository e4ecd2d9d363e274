// The TM1650, the FD6551 and the FD655: a transfer is a command and its value.

#include "sim/model_bus.hpp"
#include "sim/model_keys.hpp"

#include <algorithm>

namespace segmentd::sim {
namespace {

constexpr unsigned control_command = 0x48;
constexpr unsigned last_grid_command = 0x6E;

class RegisterModel : public BusModel {
public:
    Picture look(Time /*from*/, Time /*to*/) const override {
        Picture picture = Picture::dark(ram_.size(), segments_);
        for (unsigned grid = 0; grid < ram_.size(); ++grid)
            for (unsigned segment = 0; segment < segments_; ++segment)
                picture.duty[grid][segment] = (ram_[grid].value >> segment & 1) * duty(segment);
        return picture;
    }

protected:
    RegisterModel(const Bus& bus, unsigned grids, unsigned segments, unsigned control_bits, bool increments)
        : BusModel(bus), ram_(grids), segments_(segments), control_bits_(control_bits), increments_(increments) {
        RegisterModel::reset({});
    }

    virtual double duty(unsigned segment) const = 0;
    virtual bool takes_ram() const { return true; }
    /// Called with each new control byte in force.
    virtual void check_control() {
        if (duty(0) > 0)
            require_unless_disturbed(std::all_of(ram_.begin(), ram_.end(), [](Cell cell) { return cell.written; }),
                                     "on-before-ram");
    }
    unsigned control() const { return control_; }

    void reset(Time /*time*/) override {
        for (Cell& cell : ram_)
            cell = {random(256), false};
        control_ = 0;
        wants_value_ = false;
    }

    void on_noise(Time /*time*/) override {
        for (Cell& cell : ram_)
            cell.value = random(256);
        control_ = random(256) & control_bits_;
    }

    void on_command(unsigned byte, Time /*time*/) override {
        command_ = byte;
        wants_value_ = byte == control_command || cell_of(byte) != nullptr;
        require(wants_value_, "bad-command");
    }

    void on_data(unsigned byte, Time /*time*/) override {
        Cell* const cell = cell_of(command_);
        if (wants_value_ && cell == nullptr) {
            set_control(byte);
        } else if (cell != nullptr && (wants_value_ || increments_)) {
            if (takes_ram())
                *cell = {byte, true};
            command_ += 2;
        } else {
            require(false, "extra-byte");
        }
        wants_value_ = false;
    }

private:
    struct Cell {
        unsigned value = 0;
        bool written = false;
    };

    void on_transfer_end() override {
        require(!wants_value_, "missing-value");
        wants_value_ = false;
    }

    Cell* cell_of(unsigned command) {
        const unsigned from_last = (last_grid_command - command) / 2;
        const bool exists = command % 2 == 0 && command <= last_grid_command && from_last < ram_.size();
        return exists ? &ram_[ram_.size() - 1 - from_last] : nullptr;
    }

    void set_control(unsigned byte) {
        require((byte & ~control_bits_) == 0, "bad-command");
        control_ = byte & control_bits_;
        check_control();
    }

    std::vector<Cell> ram_;
    unsigned segments_;
    unsigned control_bits_;
    bool increments_;
    unsigned control_ = 0;
    unsigned command_ = 0;
    bool wants_value_ = false;
};

/// Its control byte is 0 BBB S Z 0 D.
class Model1650 final : public RegisterModel {
public:
    Model1650() : RegisterModel(bus, 4, 8, 0x7D, false) {}

    double full_duty() const override { return 1; }

    void set_key(unsigned row, unsigned column, bool down, Time time) override {
        check_key(row, column, 4, 7);
        scan_keys(time);
        keys_.set({row, column}, down);
    }

private:
    static constexpr Bus bus{.framing = Bus::Framing::acknowledged,
                             .msb_first = true,
                             .clock_low = 100ns,
                             .clock_high = 100ns,
                             .period = 250ns,
                             .setup = 30ns,
                             .hold = 10ns,
                             .start_stop = 100ns};
    static constexpr unsigned code_at_power_up = 0x2E;

    bool on() const { return (control() & 5) == 1; }

    double duty(unsigned segment) const override {
        const bool seven_segments = (control() & 8) != 0;
        const unsigned brightness = control() >> 4;
        if (!on() || (seven_segments && segment == 7))
            return 0;
        return brightness == 0 ? 1 : brightness / 8.0;
    }

    void reset(Time time) override {
        RegisterModel::reset(time);
        keys_.forget();
        key_code_ = code_at_power_up;
    }

    void on_noise(Time time) override {
        scan_keys(time);
        RegisterModel::on_noise(time);
    }

    void on_command(unsigned byte, Time time) override {
        scan_keys(time);
        // The datasheets allow 49, 4B and 4D too, but an FD650 is reported not to answer 49.
        if (byte == 0x4F)
            answer({key_code_});
        else
            RegisterModel::on_command(byte, time);
    }

    void on_data(unsigned byte, Time time) override {
        scan_keys(time);
        RegisterModel::on_data(byte, time);
    }

    /// The code is 0 P III 1 DD, and only P changes at a release.
    void scan_keys(Time time) {
        keys_.catch_up(time, on());
        key_code_ &= ~0x40U;
        if (const auto key = keys_.first_pressed()) {
            const bool chord = key->column < 2 && keys_.pressed({key->row, 1 - key->column});
            key_code_ = 0x44 + 8 * (chord ? 7 : key->column) + key->row;
        }
    }

    KeyScan keys_{4, 7, 40ms, 2};
    unsigned key_code_ = code_at_power_up;
};

/// Its control byte is 0000 BBB D.
class Model6551 final : public RegisterModel {
public:
    Model6551() : RegisterModel(bus, 5, 7, 0x0F, true) {}

    double full_duty() const override { return 14.0 / 16; }

private:
    static constexpr Bus bus{.framing = Bus::Framing::acknowledged, .msb_first = true, .ack_pulse = 1us};

    double duty(unsigned /*segment*/) const override {
        constexpr std::array<double, 8> pulse_widths{14, 12, 10, 8, 6, 4, 2, 1};
        return (control() & 1) * pulse_widths.at(control() >> 1) / 16;
    }
};

/// Its control byte is Z BB 000 K D. Its key codes are not known, so it does not answer a read.
class Model655 final : public RegisterModel {
public:
    Model655() : RegisterModel(bus, 5, 7, 0xE3, false) {}

    double full_duty() const override { return 1; }

private:
    static constexpr Bus bus{.framing = Bus::Framing::acknowledged,
                             .msb_first = true,
                             .clock_low = 100ns,
                             .clock_high = 100ns,
                             .period = 500ns,
                             .setup = 30ns,
                             .hold = 10ns,
                             .start_stop = 100ns};

    bool on() const { return (control() & 0x81) == 1; }
    unsigned brightness() const { return control() >> 5 & 3; }

    double duty(unsigned /*segment*/) const override {
        constexpr std::array<double, 4> quarters{4, 1, 2, 4};
        return on() ? quarters.at(brightness()) / 4 : 0;
    }

    /// So the host has no choice but to turn it on before its RAM is written.
    bool takes_ram() const override { return on(); }
    void check_control() override { require(brightness() != 3, "current-limit-off"); }
};

} // namespace

std::unique_ptr<Model> make_tm1650_model() {
    return std::make_unique<Model1650>();
}

std::unique_ptr<Model> make_fd6551_model() {
    return std::make_unique<Model6551>();
}

std::unique_ptr<Model> make_fd655_model() {
    return std::make_unique<Model655>();
}

} // namespace segmentd::sim
