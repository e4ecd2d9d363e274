#include "chips/chip.hpp"

#include <algorithm>

namespace segmentd::chips {

const std::vector<Chip>& table() {
    static const std::vector<Chip> chips = [] {
        std::vector<Chip> all;
        for (const auto rows : {aip1642::rows, aip33616::rows, bare::rows, ht16k33::rows, max7219::rows,
                                shift_register::rows, tm16xx::rows, tm1650::rows})
            for (Chip& chip : rows())
                all.push_back(std::move(chip));
        std::sort(all.begin(), all.end(), [](const Chip& a, const Chip& b) { return a.names[0] < b.names[0]; });
        return all;
    }();
    return chips;
}

bool Chip::needs_led_lines() const {
    return std::ranges::any_of(led_lines, &LineList::required);
}

Settings Chip::default_settings() const {
    Settings defaults;
    for (const Setting& setting : settings)
        defaults.values[setting.key] = setting.fallback;
    for (const LineList& list : led_lines)
        defaults.values[list.name] = 0;
    return defaults;
}

const Chip* find(std::string_view name) {
    for (const Chip& chip : table())
        if (std::find(chip.names.begin(), chip.names.end(), name) != chip.names.end())
            return &chip;
    return nullptr;
}

} // namespace segmentd::chips
