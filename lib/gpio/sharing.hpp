#pragma once

#include "gpio/line_spec.hpp"

namespace segmentd::gpio {

struct Pin {
    std::string name; // "clk"
    LineSpec line;
    bool idle_level = false;
    bool shareable = false; // with the pin of the same name on another chip
    Use use = Use::output;
    unsigned chip = 0; // of the display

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
