#pragma once

#include "chips/chip.hpp"

namespace segmentd::chips {

/// LEDs and resistors with no driver chip to limit their current, and the way to light them evenly and without harm.
/// One side has the resistors. The other is scanned a line at a time, so that each lit LED has a resistor to itself.
struct LedArray {
    /// A turn: one line of the scanned side, and some neighbouring lines of the other.
    struct Block {
        unsigned line;  // of the scanned side
        unsigned first; // of the other side's lines
        unsigned count;
    };

    /// Where a side's lines come from.
    enum class Source { host, shift_register, supply };

    Geometry geometry;
    Source segment_source = Source::host;
    Source grid_source = Source::host;
    double segment_ohms = 0; // 0 if there are none, or nobody has said
    double grid_ohms = 0;
    double led_volts = 0;
    bool transistors = false; // on the scanned side

    /// The keys that every such display has.
    static std::vector<Setting> settings();
    static LedArray from(const Settings& settings, Geometry geometry, Source segment_source, Source grid_source);

    /// Whether a turn is one segment of several grids, and not several segments of one grid.
    bool scanned_by_segment() const { return grid_ohms > 0; }
    std::vector<Block> blocks() const;
    /// The LEDs of each block.
    std::vector<Turn> turns() const;

    std::optional<Objection> objection() const;
    /// How many LEDs are lit at once, and what would give more light.
    std::vector<std::string> advice() const;
};

} // namespace segmentd::chips
