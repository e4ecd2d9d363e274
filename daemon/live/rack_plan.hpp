#pragma once

#include "config/config.hpp"
#include "sim/rack.hpp"

namespace segmentd {

/// How the models of a display's chips are wired, given the number of each pin's line.
inline sim::Rack::Plan rack_plan(const config::DisplayConfig& display, const std::vector<unsigned>& lines) {
    const Geometry& geometry = display.wiring.geometry();
    sim::Rack::Plan plan{display.chip_name, geometry.grids, geometry.segments, display.setup.active_low};
    for (std::size_t i = 0; i < lines.size(); ++i)
        plan.connections.push_back({display.pins[i].chip, sim::pin_named(display.pins[i].name), lines[i]});
    plan.targets = display.targets;
    return plan;
}

} // namespace segmentd
