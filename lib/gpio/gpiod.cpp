#include "gpio/gpiod.hpp"

#include <algorithm>
#include <filesystem>
#include <map>

#include <gpiod.h>

namespace segmentd::gpio {
namespace {

namespace fs = std::filesystem;

void describe_bus(ChipInfo& chip) {
    std::error_code unknown;
    fs::path device = fs::canonical("/sys/bus/gpio/devices/" + chip.name(), unknown).parent_path();
    chip.device = device.filename();
    for (; device.has_relative_path(); device = device.parent_path()) {
        const fs::path bus = fs::read_symlink(device / "subsystem", unknown).filename();
        chip.slow = chip.slow || bus == "i2c" || bus == "spi" || bus == "usb";
    }
}

} // namespace

void throw_errno_unless(bool succeeded) {
    if (!succeeded)
        throw std::system_error(errno, std::generic_category());
}

std::vector<ChipInfo> Gpiod::survey() {
    std::vector<ChipInfo> chips;
    std::map<std::string, std::vector<std::string>> links; // by their target
    std::error_code unreadable;
    for (const auto& entry : fs::directory_iterator("/dev", unreadable)) {
        const std::string name = entry.path().filename();
        if (!name.starts_with("gpio"))
            continue;
        // Raspberry Pi OS links gpiochip4 to gpiochip0 for old programs' sake.
        if (entry.is_symlink(unreadable)) {
            links[fs::canonical(entry, unreadable)].push_back(name);
            continue;
        }
        if (!name.starts_with("gpiochip"))
            continue;
        ChipInfo& chip = chips.emplace_back();
        chip.path = entry.path();
        describe_bus(chip);
        try {
            describe(chip);
        } catch (const std::system_error& error) {
            chip.lines.clear();
            chip.error = error.code().value();
        }
    }
    for (ChipInfo& chip : chips)
        chip.links = links[chip.path];
    std::sort(chips.begin(), chips.end(), [](const auto& a, const auto& b) { return a.path < b.path; });
    return chips;
}

std::string Gpiod::version() {
#if SEGMENTD_GPIOD_MAJOR >= 2
    return gpiod_api_version();
#else
    return gpiod_version_string();
#endif
}

} // namespace segmentd::gpio
