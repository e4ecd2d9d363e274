#pragma once

#include "config/document.hpp"
#include "display/surfaces/wiring.hpp"

namespace segmentd::config {

/// A display's chips, whether each has lines of its own or they are a chain.
struct ChipRow {
    unsigned count = 1;
    Geometry each;
    unsigned usual_digits = 0;
    bool can_dim = false; // each LED by itself

    Geometry geometry() const { return {count * each.grids, each.segments}; }
    unsigned led_at(unsigned chip, unsigned grid, unsigned segment) const {
        return geometry().led_at(chip * each.grids + grid, segment);
    }
};

/// Reads all that says where things are on a display from its table.
display::Wiring read_wiring(const Value& table, const ChipRow& chips);

/// Reads [grid, segment] or [row, column], each counted from 0 and below its limit.
std::pair<unsigned, unsigned> read_place(const Value& value, std::string_view first, unsigned first_limit,
                                         std::string_view second, unsigned second_limit);

/// Displays, LEDs and keys are named by their keys, which must be easy to type and fit an object path.
const std::string& checked_name(const Value& value);

} // namespace segmentd::config
