#include "sim/model_ht16k33.hpp"

#include <memory>

namespace segmentd::sim {

bool Ht16k33Model::write(std::span<const std::uint8_t> bytes, Time time) {
    if (!acknowledges())
        return false;
    if (bytes.empty())
        return true;

    const unsigned command = bytes.front();
    const auto data = bytes.subspan(1);
    const bool is_ram_pointer = command < ram_size;
    const bool is_system_setup = command >> 4 == 0x2;
    require(is_ram_pointer || data.empty(), "data-after-command");
    require(command != 0xD9, "test-mode");
    if (!settings_.running && !is_system_setup) {
        require_unless_disturbed(false, "command-in-standby");
        return true;
    }

    obey(command, time);
    if (is_ram_pointer)
        store(data);
    return true;
}

std::optional<std::vector<std::uint8_t>> Ht16k33Model::read(std::size_t count) {
    if (!acknowledges())
        return std::nullopt;
    std::vector<std::uint8_t> bytes(count);
    if (settings_.points_at_keys)
        return bytes; // none is pressed
    for (std::uint8_t& byte : bytes) {
        byte = ram_.at(settings_.pointer);
        step_pointer();
    }
    return bytes;
}

Picture Ht16k33Model::look(Time /*from*/, Time to) const {
    Picture picture = Picture::dark(8, 16);
    if (!shows(to))
        return picture;
    const unsigned rows = settings_.last_row_is_interrupt ? 15 : 16;
    for (unsigned common = 0; common < 8; ++common) {
        for (unsigned row = 0; row < rows; ++row) {
            const unsigned byte = ram_.at(2 * common + row / 8);
            if ((byte >> row % 8 & 1) != 0)
                picture.duty[common][row] = settings_.sixteenths / 16.0;
        }
    }
    return picture;
}

bool Ht16k33Model::shows(Time time) const {
    if (!settings_.running || !settings_.display_on)
        return false;
    if (settings_.blink == 0)
        return true;
    // The phase is not documented, so a blink is taken to begin with its lit half.
    const Duration period = 250ms * (1U << settings_.blink);
    return (time - blink_began_) % period < period / 2;
}

bool Ht16k33Model::acknowledges() {
    return connected() && !loses_ack();
}

void Ht16k33Model::obey(unsigned command, Time time) {
    const unsigned group = command >> 4;
    const unsigned value = command & 0xF;
    if (group == 0x0) {
        settings_.points_at_keys = false;
        settings_.pointer = value;
    } else if (group == 0x2) {
        settings_.running = (value & 1) != 0;
    } else if ((command >= 0x40 && command <= 0x45) || command == 0x60) {
        settings_.points_at_keys = true;
    } else if (group == 0x8) {
        set_display(command, time);
    } else if (command == 0xA0 || command == 0xA1 || command == 0xA3) {
        settings_.last_row_is_interrupt = command != 0xA0;
    } else if (group == 0xE) {
        settings_.sixteenths = value + 1;
    } else {
        require(command == 0xD9, "bad-command"); // the test mode is a violation of its own
    }
}

void Ht16k33Model::set_display(unsigned command, Time time) {
    const unsigned blink = command >> 1 & 3;
    if (blink != settings_.blink)
        blink_began_ = time;
    settings_.blink = blink;
    settings_.display_on = (command & 1) != 0;
    require_unless_disturbed(!settings_.display_on || written_.all(), "on-before-ram");
}

void Ht16k33Model::store(std::span<const std::uint8_t> data) {
    for (const std::uint8_t byte : data) {
        ram_.at(settings_.pointer) = byte;
        written_.set(settings_.pointer);
        step_pointer();
    }
}

void Ht16k33Model::reset() {
    settings_ = {};
    fill_ram_with_junk();
}

void Ht16k33Model::on_noise(Time time) {
    settings_ = {.running = random(2) != 0,
                 .display_on = random(2) != 0,
                 .blink = random(4),
                 .sixteenths = random(16) + 1,
                 .last_row_is_interrupt = random(2) != 0,
                 .pointer = random(ram_size)};
    blink_began_ = time;
    fill_ram_with_junk();
}

void Ht16k33Model::fill_ram_with_junk() {
    for (std::uint8_t& byte : ram_)
        byte = static_cast<std::uint8_t>(random(256));
    written_.reset();
}

std::unique_ptr<Model> make_ht16k33_model() {
    return std::make_unique<Ht16k33Model>();
}

} // namespace segmentd::sim
