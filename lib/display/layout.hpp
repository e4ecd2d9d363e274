#pragma once

#include "base/clock.hpp"
#include "display/wiring.hpp"

namespace segmentd::display {

/// Text in cells, for one display.
struct Layout {
    std::vector<Glyph> cells;
    std::vector<std::size_t> colons; // the number of cells before each
    bool scrolls = false;
};

Layout lay_out(std::string_view text, const Wiring& wiring);

struct NumberLayout {
    std::string text; // as it reads
    Layout layout;
};

/// Right-aligned and rounded to what fits; all dashes if nothing does.
NumberLayout lay_out_number(double value, const Wiring& wiring);

struct LitText {
    Levels levels;
    Time next_change = never;
};

/// What is lit at `now` by a layout that first appeared at `since`.
LitText light(const Layout& layout, const Wiring& wiring, Time since, Time now, Duration scroll_step);

} // namespace segmentd::display
