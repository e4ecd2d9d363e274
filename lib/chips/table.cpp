#include "chips/chip.hpp"

namespace segmentd::chips {

extern const Chip aip1616, gn1616, aip1642, aip33616;

std::span<const NamedChip> table() {
    static constexpr NamedChip rows[] = {
        {"aip1616", &aip1616, false}, {"gn1616", &gn1616, false},     {"tm1616", &gn1616, true},
        {"aip1642", &aip1642, false}, {"ct1642", &aip1642, true},     {"sm1642", &aip1642, true},
        {"et6227", &aip1642, true},   {"aip33616", &aip33616, false},
    };
    return rows;
}

const Chip* find(std::string_view name) {
    for (const auto& row : table())
        if (row.name == name)
            return row.chip;
    return nullptr;
}

} // namespace segmentd::chips
