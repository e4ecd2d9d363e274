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

std::vector<Stack> stacks_of(unsigned chips) {
    constexpr unsigned most_rows = 4;
    std::vector<Stack> stacks{Stack{}};
    for (unsigned rows = 2; rows <= most_rows; ++rows) {
        if (chips % rows != 0)
            continue;
        for (const bool snake : {false, true})
            for (const bool first_is_bottom : {false, true})
                stacks.push_back({rows, snake, first_is_bottom});
    }
    return stacks;
}

} // namespace

Blocks::Blocks(const DisplayInfo& display)
    : chip_grids(display.grids / display.chip_count), chip_segments(display.segments), chips(display.chip_count),
      grids(pins_in_use(display, chip_grids, chip_segments)), segments(pins_in_use(display, chip_segments, 1)) {}

std::vector<unsigned> Blocks::leds() const {
    std::vector<unsigned> all;
    for (unsigned chip = 0; chip < chips; ++chip)
        for (const unsigned grid : grids)
            for (const unsigned segment : segments)
                all.push_back(led_at(chip, grid, segment));
    return all;
}

Pixel Arrangement::pixel_of(unsigned led, const Blocks& blocks) const {
    const unsigned segment = led % blocks.chip_segments;
    const unsigned grid = led / blocks.chip_segments % blocks.chip_grids;
    const unsigned chip = led / blocks.chip_segments / blocks.chip_grids;
    const unsigned chips_in_row = blocks.chips / stack.rows;
    const unsigned along_chain = chip / chips_in_row;
    const unsigned along_row = chip % chips_in_row;
    const unsigned block = nearest_is_right ? chips_in_row - 1 - along_row : along_row;
    const auto block_height = static_cast<unsigned>(rows.size());
    const auto block_width = static_cast<unsigned>(columns.size());

    Pixel pixel{place_of(grids_are_rows ? grid : segment, rows),
                block * block_width + place_of(grids_are_rows ? segment : grid, columns)};
    if (stack.snake && along_chain % 2 == 1)
        pixel = {block_height - 1 - pixel.row, chips_in_row * block_width - 1 - pixel.column};
    const unsigned from_top = stack.first_is_bottom ? stack.rows - 1 - along_chain : along_chain;
    pixel.row += from_top * block_height;
    return pixel;
}

std::string Arrangement::configuration() const {
    std::string lines = fmt::format(R"(matrix = {{ grids = "{}", rows = [{}], columns = [{}], nearest = "{}" }})",
                                    grids_are_rows ? "rows" : "columns", fmt::join(rows, ", "),
                                    fmt::join(columns, ", "), nearest_is_right ? "right" : "left");
    if (stack.rows > 1)
        lines += fmt::format("\nstack = {{ rows = {}, snake = {}, first = \"{}\" }}", stack.rows, stack.snake,
                             stack.first_is_bottom ? "bottom" : "top");
    return lines;
}

std::vector<Arrangement> arrangements_of(const Blocks& blocks) {
    // Many boards follow the bits of a register in which the dot's pin, the last, stands beside the first.
    std::vector<unsigned> dot_first = blocks.segments;
    std::rotate(dot_first.begin(), dot_first.end() - 1, dot_first.end());
    const std::vector grid_orders{blocks.grids, reversed(blocks.grids)};
    const std::vector segment_orders{blocks.segments, reversed(blocks.segments), dot_first, reversed(dot_first)};

    std::vector<Arrangement> all;
    for (const Stack& stack : stacks_of(blocks.chips)) {
        for (const bool nearest_is_right : {false, true}) {
            for (const auto& grids : grid_orders) {
                for (const auto& segments : segment_orders) {
                    all.push_back({true, grids, segments, nearest_is_right, stack});
                    all.push_back({false, segments, grids, nearest_is_right, stack});
                }
            }
        }
    }
    return all;
}

} // namespace segmentd::ctl
