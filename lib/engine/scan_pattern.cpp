#include "engine/scan_pattern.hpp"

#include <algorithm>
#include <tuple>

namespace segmentd::engine {
namespace {

Duration wanted_time(unsigned level, unsigned brightness, const ScanBudget& budget) {
    return budget.turn * (level * brightness) / (full_level * full_level);
}

/// The nearest time after which there is room for a blank, or none is needed.
Duration reachable(Duration time, const ScanBudget& budget) {
    if (time > budget.turn - budget.gap / 2)
        return budget.turn;
    return std::max(std::min(time, budget.turn - budget.gap), budget.flash);
}

/// The highest level in the grid that is less than `limit`, and the segments that have it.
std::pair<unsigned, std::uint8_t> next_level(const FrameView& frame, unsigned grid, unsigned limit) {
    unsigned highest = 0;
    unsigned segments = 0;
    for (unsigned segment = 0; segment < scanned_segments; ++segment) {
        const unsigned level = frame.level(grid, segment);
        if (level < limit && level >= highest) {
            segments = (level == highest ? segments : 0) | 1U << segment;
            highest = level;
        }
    }
    return {highest, static_cast<std::uint8_t>(segments)};
}

} // namespace

ScanPattern::ScanPattern(const FrameView& frame, const ScanBudget& budget, Duration resolution) {
    for (unsigned grid = 0; grid < scanned_grids && frame.brightness != 0; ++grid)
        plan_turn(frame, grid, budget, resolution);
}

void ScanPattern::plan_turn(const FrameView& frame, unsigned grid, const ScanBudget& budget, Duration resolution) {
    auto [level, segments] = next_level(frame, grid, full_level + 1);
    if (level == 0)
        return;

    // From the brightest down, so that text keeps its time whatever a dimmer LED beside it does.
    struct End {
        Duration on_time;
        std::uint8_t segments; // that are lit until then
    };
    std::array<End, scanned_segments + 1> ends{
        {{reachable(wanted_time(level, frame.brightness, budget), budget), segments}}};
    unsigned last = 0;
    Duration spare = budget.turn - budget.gap - ends[0].on_time;
    while (std::tie(level, segments) = next_level(frame, grid, level), level != 0) {
        mixed_ = true;
        // A flash that is shorter than a word needs a blank after it. Time for one more is kept for the first flash.
        const Duration shortest = resolution <= budget.word && spare >= 2 * budget.gap ? budget.flash : resolution;
        const Duration above = ends[last].on_time;
        const Duration wanted = wanted_time(level, frame.brightness, budget);
        if (above - wanted >= shortest / 2 && above >= 2 * shortest) {
            ends[last + 1] = {std::clamp(wanted, shortest, above - shortest), ends[last].segments};
            if (above - ends[++last].on_time < budget.word)
                spare -= budget.gap;
        }
        ends[last].segments |= segments;
    }

    most_flashes_ = std::max(most_flashes_, last + 1);
    Duration start = budget.turn * grid;
    for (unsigned i = last + 1; i-- > 0;) {
        const Duration length = ends[i].on_time - ends[i + 1].on_time;
        flashes_[count_++] = {static_cast<std::uint8_t>(grid), ends[i].segments, start, length};
        start += length + (length < budget.word ? budget.gap : 0ns);
    }
}

unsigned ScanPattern::levels_alone(const ScanBudget& budget) {
    unsigned levels = 1;
    Duration previous{};
    for (unsigned level = 1; level <= full_level; ++level) {
        const Duration time = reachable(wanted_time(level, full_level, budget), budget);
        levels += std::exchange(previous, time) != time ? 1 : 0;
    }
    return levels;
}

} // namespace segmentd::engine
