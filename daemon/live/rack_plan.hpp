#pragma once

#include "config/config.hpp"
#include "sim/rack.hpp"

namespace segmentd {

/// The board that a display's settings describe, if it is of bare LEDs or shift registers.
inline sim::LedBoard led_board_of(const config::DisplayConfig& display) {
    using Board = sim::LedBoard;
    const chips::Settings& settings = display.setup.settings;
    const Geometry geometry = display.setup.geometry();
    const auto turns = static_cast<double>(display.setup.chip->scan_layout(settings).turns.size());
    Board board{
        .chip = display.chip_name == "tpic6c596" ? Board::Chip::tpic6c596 : Board::Chip::hc595,
        .segments = geometry.segments,
        .grids = geometry.grids,
        .segments_on_high = settings.flag("segments-on"),
        .grids_on_high = settings.flag("grids-on"),
        .resistors = settings.number("grid-ohms") > 0 ? Board::Side::grids : Board::Side::segments,
        .ohms = std::max(settings.number("segment-ohms"), settings.number("grid-ohms")),
        .transistors = settings.flag("transistors"),
        .led_volts = settings.number("led-volts"),
        .full_duty = geometry.grids / turns,
    };
    if (display.setup.chip->needs_led_lines()) {
        board.shape = Board::Shape::bare;
        board.grids = settings.whole("grid-lines");
    } else if (settings.whole("grid-lines") > 0) {
        board.shape = Board::Shape::segment_register;
    } else if (const unsigned order = settings.whole("registers"); order != 0) {
        board.shape = order == 1 ? Board::Shape::grids_then_segments : Board::Shape::segments_then_grids;
    } else {
        board.shape = Board::Shape::register_per_digit;
        board.full_duty = 1 / turns;
    }
    return board;
}

inline sim::Pin model_pin_of(const gpio::Pin& pin) {
    if (!pin.place)
        return sim::pin_named(pin.name);
    return pin.name == "grid-lines" ? sim::grid_pin(*pin.place) : sim::segment_pin(*pin.place);
}

/// How the models of a display's chips are wired, given the number of each pin's line.
inline sim::Rack::Plan rack_plan(const config::DisplayConfig& display, const std::vector<unsigned>& lines) {
    const Geometry& geometry = display.wiring.geometry();
    sim::Rack::Plan plan{display.chip_name, geometry.grids, geometry.segments, display.setup.active_low};
    for (std::size_t i = 0; i < lines.size(); ++i)
        plan.connections.push_back({display.pins[i].chip, model_pin_of(display.pins[i]), lines[i]});
    plan.targets = display.targets;
    if (!display.setup.chip->led_lines.empty())
        plan.board = led_board_of(display);
    return plan;
}

} // namespace segmentd
