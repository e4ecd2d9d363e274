#include "gpio/gpiod.hpp"

#include <algorithm>
#include <filesystem>

#include <gpiod.h>

namespace segmentd::gpio {

void throw_errno_unless(bool succeeded) {
    if (!succeeded)
        throw std::system_error(errno, std::generic_category());
}

std::vector<ChipInfo> Gpiod::survey() {
    std::vector<ChipInfo> chips;
    std::error_code unreadable;
    for (const auto& entry : std::filesystem::directory_iterator("/dev", unreadable)) {
        // Raspberry Pi OS links gpiochip4 to gpiochip0 for old programs' sake.
        if (!entry.path().filename().string().starts_with("gpiochip") || entry.is_symlink(unreadable))
            continue;
        ChipInfo& chip = chips.emplace_back();
        chip.path = entry.path();
        try {
            describe(chip);
        } catch (const std::system_error& error) {
            chip.lines.clear();
            chip.error = error.code().value();
        }
    }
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
