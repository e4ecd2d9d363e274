#pragma once

#include "gpio/line_spec.hpp"

namespace segmentd::gpio {

struct Pin {
    std::string name; // its key in the configuration, such as "clk"
    LineSpec line;
    bool idle_level = false;
    bool shareable = false; // with the pin of the same name on another chip
    Use use = Use::output;
    unsigned chip = 0;               // of the display
    std::optional<unsigned> place{}; // in its key's list, if it is one of the lines that lead to LEDs

    /// The name, with its place if it has one: "clk" or "grid-lines[2]".
    std::string label() const { return place ? name + '[' + std::to_string(*place) + ']' : name; }

    bool operator==(const Pin&) const = default;
};

struct DisplayPins {
    std::string display;
    std::vector<Pin> pins;
    bool active_low = false;
};

struct PinInUse {
    std::string display;
    Pin pin;
    bool active_low = false;
};

/// The rules for two pins on one line. Returns "", or the objection as the rest of a sentence about the line.
/// The configuration applies them to lines as they are written, and the pool to lines as they are found.
std::string objection_to_sharing(const PinInUse& first, const PinInUse& second);

} // namespace segmentd::gpio
