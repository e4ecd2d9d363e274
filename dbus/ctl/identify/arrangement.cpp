#include "identify/arrangement.hpp"

#include <algorithm>
#include <set>

#include <fmt/ranges.h>

namespace segmentd::ctl {
namespace {

/// Those of `count` pins that the matrix uses, or all if none is configured yet.
std::vector<unsigned> pins_in_use(const DisplayInfo& display, unsigned count, unsigned stride) {
    std::set<unsigned> pins;
    for (const int led : display.pixels)
        pins.insert(static_cast<unsigned>(led) / stride % count);
    for (unsigned pin = 0; display.pixels.empty() && pin < count; ++pin)
        pins.insert(pin);
    return {pins.begin(), pins.end()};
}

std::vector<unsigned> reversed(const std::vector<unsigned>& pins) {
    return {pins.rbegin(), pins.rend()};
}

unsigned place_of(unsigned pin, const std::vector<unsigned>& pins) {
    return static_cast<unsigned>(std::ranges::find(pins, pin) - pins.begin());
}

} // namespace

Blocks::Blocks(const DisplayInfo& display)
    : chip_grids(display.grids / display.chip_count), chip_segments(display.segments), chips(display.chip_count),
      grids(pins_in_use(display, chip_grids, chip_segments)), segments(pins_in_use(display, chip_segments, 1)) {}

Pixel Arrangement::pixel_of(unsigned led, const Blocks& blocks) const {
    const unsigned segment = led % blocks.chip_segments;
    const unsigned grid = led / blocks.chip_segments % blocks.chip_grids;
    const unsigned chip = led / blocks.chip_segments / blocks.chip_grids;
    const unsigned block = nearest_is_right ? blocks.chips - 1 - chip : chip;
    return {place_of(grids_are_rows ? grid : segment, rows),
            block * static_cast<unsigned>(columns.size()) + place_of(grids_are_rows ? segment : grid, columns)};
}

std::string Arrangement::configuration() const {
    return fmt::format(R"(matrix = {{ grids = "{}", rows = [{}], columns = [{}], nearest = "{}" }})",
                       grids_are_rows ? "rows" : "columns", fmt::join(rows, ", "), fmt::join(columns, ", "),
                       nearest_is_right ? "right" : "left");
}

std::vector<Arrangement> arrangements_of(const Blocks& blocks) {
    // Many boards follow the bits of a register in which the dot's pin, the last, stands beside the first.
    std::vector<unsigned> dot_first = blocks.segments;
    std::rotate(dot_first.begin(), dot_first.end() - 1, dot_first.end());

    std::vector<Arrangement> all;
    for (const bool nearest_is_right : {false, true}) {
        for (const auto& grids : {blocks.grids, reversed(blocks.grids)}) {
            for (const auto& segments : {blocks.segments, reversed(blocks.segments), dot_first, reversed(dot_first)}) {
                all.push_back({true, grids, segments, nearest_is_right});
                all.push_back({false, segments, grids, nearest_is_right});
            }
        }
    }
    return all;
}

} // namespace segmentd::ctl
