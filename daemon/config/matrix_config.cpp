#include "config/matrix_config.hpp"

#include <algorithm>
#include <numeric>

#include <fmt/core.h>

namespace segmentd::config {
namespace {

/// Some of one chip's pins of a kind, and by default all.
std::vector<unsigned> read_pin_order(const std::optional<Value>& list, const char* kind, unsigned count) {
    std::vector<unsigned> pins(list ? 0 : count);
    std::iota(pins.begin(), pins.end(), 0);
    if (!list)
        return pins;
    const std::string allowed = fmt::format("a list of one chip's {}, from 0 to {}", kind, count - 1);
    for (const Value& item : list->items(allowed)) {
        const unsigned pin = item.count(0, count - 1);
        if (std::ranges::find(pins, pin) != pins.end())
            item.fail(fmt::format("the pin {} is given twice", pin));
        pins.push_back(pin);
    }
    if (pins.empty())
        list->refuse(allowed);
    return pins;
}

/// Whether a key that has two choices is given as the second. The first is its default.
bool is_second_choice(const Value& table, std::string_view key, const std::vector<std::string>& choices) {
    const auto found = table.find(key);
    return found && found->choice(choices) == choices[1];
}

/// How each chip's pins make a block of pixels, and which way the blocks of one row follow each other.
struct BlockOrder {
    bool grids_are_columns = false;
    bool nearest_is_right = false;
    std::vector<unsigned> rows;    // the pins, from the top
    std::vector<unsigned> columns; // the pins, from the left
};

BlockOrder read_block_order(const Value& value, const Geometry& chip) {
    if (!value.is_table())
        value.refuse(R"(a table such as { grids = "rows", nearest = "right" }, or {} for the pins in their order)");
    value.allow_only({"grids", "rows", "columns", "nearest"});
    const auto read_pins = [&](std::string_view key, bool grids) {
        return read_pin_order(value.find(key), grids ? "grids" : "segment pins", grids ? chip.grids : chip.segments);
    };
    BlockOrder order;
    order.grids_are_columns = is_second_choice(value, "grids", {"rows", "columns"});
    order.nearest_is_right = is_second_choice(value, "nearest", {"left", "right"});
    order.rows = read_pins("rows", !order.grids_are_columns);
    order.columns = read_pins("columns", order.grids_are_columns);
    return order;
}

/// How the chain is cut into rows of boards.
struct Stack {
    unsigned rows = 1;
    bool snake = false; // every second row along the chain is upside down
    bool first_is_bottom = false;
};

Stack read_stack(const std::optional<Value>& value, unsigned chips) {
    constexpr unsigned most_rows = 4;
    if (!value)
        return {};
    if (!value->is_table())
        value->refuse(R"(a table such as { rows = 2, snake = true, first = "bottom" })");
    value->allow_only({"rows", "snake", "first"});
    const Value rows = value->required("rows", "the number of rows of boards");
    const Stack stack{rows.count(1, most_rows), value->flag("snake"),
                      is_second_choice(*value, "first", {"top", "bottom"})};
    if (chips % stack.rows != 0)
        rows.fail(fmt::format("a chain of {} chip{} does not divide into {} equal rows; count the chips of all boards",
                              chips, chips == 1 ? "" : "s", stack.rows));
    return stack;
}

/// The pixels of `count` chips side by side, row by row from the top left.
Leds pixels_of_boards(const BlockOrder& order, const ChipRow& chips, unsigned first_chip, unsigned count) {
    Leds pixels;
    for (const unsigned row : order.rows) {
        for (unsigned block = 0; block < count; ++block) {
            const unsigned chip = first_chip + (order.nearest_is_right ? count - 1 - block : block);
            for (const unsigned column : order.columns)
                pixels.push_back(order.grids_are_columns ? chips.led_at(chip, column, row)
                                                         : chips.led_at(chip, row, column));
        }
    }
    return pixels;
}

} // namespace

display::Matrix read_matrix(const Value& table, const ChipRow& chips, LedUses& uses) {
    const Value value = table.required("matrix");
    const BlockOrder order = read_block_order(value, chips.each);
    const Stack stack = read_stack(table.find("stack"), chips.count);
    const unsigned chips_in_row = chips.count / stack.rows;

    display::Matrix matrix;
    matrix.width = chips_in_row * static_cast<unsigned>(order.columns.size());
    matrix.height = stack.rows * static_cast<unsigned>(order.rows.size());
    for (unsigned from_top = 0; from_top < stack.rows; ++from_top) {
        const unsigned along_chain = stack.first_is_bottom ? stack.rows - 1 - from_top : from_top;
        Leds pixels = pixels_of_boards(order, chips, along_chain * chips_in_row, chips_in_row);
        if (stack.snake && along_chain % 2 == 1)
            std::ranges::reverse(pixels);
        matrix.pixels.insert(matrix.pixels.end(), pixels.begin(), pixels.end());
    }
    for (const unsigned led : matrix.pixels)
        uses.use(value, led, "a pixel");
    return matrix;
}

display::PixelGlyph read_pixel_glyph(const Value& value, unsigned matrix_height) {
    constexpr std::size_t most_columns = 16;
    const unsigned most_rows = std::min(matrix_height, display::cell_bits);
    const std::string allowed = fmt::format(
        R"(a list of up to {} rows, all as long, with up to {} of "#" and "." each, such as [".#.", "###"])", most_rows,
        most_columns);
    const std::vector<Value> rows = value.items(allowed);
    if (rows.empty() || rows.size() > most_rows)
        value.refuse(allowed);
    std::vector<display::Cell> columns(rows[0].string(allowed).size());
    for (std::size_t y = 0; y < rows.size(); ++y) {
        const std::string pixels = rows[y].string(allowed);
        if (pixels.empty() || pixels.size() != columns.size() || pixels.size() > most_columns ||
            pixels.find_first_not_of("#. ") != std::string::npos)
            rows[y].refuse(allowed);
        for (std::size_t x = 0; x < pixels.size(); ++x)
            if (pixels[x] == '#')
                columns[x] |= static_cast<display::Cell>(1U << y);
    }
    return {static_cast<unsigned>(rows.size()), std::move(columns)};
}

} // namespace segmentd::config
