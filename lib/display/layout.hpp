#pragma once

#include "display/message.hpp"
#include "display/wiring.hpp"

namespace segmentd::display {

/// Text in cells, for one display.
struct Layout {
    std::string text; // as it reads
    std::vector<Glyph> cells;
    std::vector<std::size_t> colons; // the number of cells before each
    bool scrolls = false;
};

Layout lay_out(std::string_view text, Align align, const Wiring& wiring);

/// A number stands still, and is whole or absent: nothing if it does not fit, or if a digit lacks a segment for it.
/// Without `dots`, its point takes a cell.
std::optional<Layout> lay_out_exactly(std::string_view text, Align align, bool dots, const Wiring& wiring);

Layout dashes(const Wiring& wiring);

/// What is dark in the second half of a blink.
struct Hidden {
    bool colons = false;
    std::span<const unsigned> digits;
};

/// The LEDs that are lit when the layout has moved left by `offset` cells. A blank display follows its last cell.
Levels draw(const Layout& layout, std::size_t offset, const Wiring& wiring, const Hidden& hidden = {});

} // namespace segmentd::display
