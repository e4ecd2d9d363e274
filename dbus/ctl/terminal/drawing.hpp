#pragma once

#include "client/client.hpp"
#include "terminal/canvas.hpp"

namespace segmentd::ctl {

struct Style {
    bool colour = false; // without it, weights of line stand for levels
    bool ascii = false;
    bool grid = false; // even for displays that have digits or a matrix
    unsigned width = 80;
};

struct KeyCap {
    std::string name;
    char mark = ' '; // what to type to press it, or "?" if its state is unknown
    bool down = false;
};

struct Panel {
    DisplayInfo display;
    std::vector<double> light; // from 0 to 1, for each of its LEDs
    std::vector<KeyCap> keys;
};

/// The panels side by side, as far as they fit. One that is too wide wraps.
Canvas draw(const std::vector<Panel>& panels, const Style& style);
/// A sentence in place of the panels.
Canvas draw(std::string_view notice, const Style& style);

} // namespace segmentd::ctl
