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

} // namespace

display::Matrix read_matrix(const Value& value, const ChipRow& chips, LedUses& uses) {
    if (!value.is_table())
        value.refuse(R"(a table such as { grids = "rows", nearest = "right" }, or {} for the pins in their order)");
    value.allow_only({"grids", "rows", "columns", "nearest"});
    const auto is_second_choice = [&](std::string_view key, const std::vector<std::string>& choices) {
        const auto found = value.find(key);
        return found && found->choice(choices) == choices[1];
    };
    const bool grids_are_columns = is_second_choice("grids", {"rows", "columns"});
    const bool nearest_is_right = is_second_choice("nearest", {"left", "right"});
    const auto read_pins = [&](std::string_view key, bool grids) {
        return read_pin_order(value.find(key), grids ? "grids" : "segment pins",
                              grids ? chips.each.grids : chips.each.segments);
    };
    const std::vector<unsigned> rows = read_pins("rows", !grids_are_columns);
    const std::vector<unsigned> columns = read_pins("columns", grids_are_columns);

    display::Matrix matrix;
    matrix.width = chips.count * static_cast<unsigned>(columns.size());
    matrix.height = static_cast<unsigned>(rows.size());
    for (const unsigned row : rows) {
        for (unsigned block = 0; block < chips.count; ++block) {
            const unsigned chip = nearest_is_right ? chips.count - 1 - block : block;
            for (const unsigned column : columns) {
                matrix.pixels.push_back(grids_are_columns ? chips.led_at(chip, column, row)
                                                          : chips.led_at(chip, row, column));
                uses.use(value, matrix.pixels.back(), "a pixel");
            }
        }
    }
    return matrix;
}

std::vector<display::Cell> read_pixel_glyph(const Value& value, unsigned height) {
    constexpr std::size_t most_columns = 16;
    const std::string allowed = fmt::format(
        R"(a list of up to {} rows, all as long, with up to {} of "#" and "." each, such as [".#.", "###"])", height,
        most_columns);
    const std::vector<Value> rows = value.items(allowed);
    if (rows.empty() || rows.size() > height)
        value.refuse(allowed);
    std::vector<display::Cell> columns(rows[0].string(allowed).size());
    for (std::size_t y = (height - rows.size()) / 2; const Value& row : rows) {
        const std::string pixels = row.string(allowed);
        if (pixels.empty() || pixels.size() != columns.size() || pixels.size() > most_columns ||
            pixels.find_first_not_of("#. ") != std::string::npos)
            row.refuse(allowed);
        for (std::size_t x = 0; x < pixels.size(); ++x)
            columns[x] |= static_cast<display::Cell>((pixels[x] == '#' ? 1 : 0) << y);
        ++y;
    }
    return columns;
}

} // namespace segmentd::config
