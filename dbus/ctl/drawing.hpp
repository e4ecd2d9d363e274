#pragma once

#include "client.hpp"

namespace segmentd::ctl {

struct Style {
    bool colour = false; // without it, weights of line stand for levels
    bool grid = false;   // even for displays that have digits
    unsigned width = 80;
};

struct Panel {
    DisplayInfo display;
    std::vector<double> light; // from 0 to 1, for each of its LEDs
};

/// Lines of text, with the panels side by side as far as they fit.
std::vector<std::string> draw(const std::vector<Panel>& panels, const Style& style);

} // namespace segmentd::ctl
