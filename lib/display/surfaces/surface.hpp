#pragma once

#include "base/frame.hpp"
#include "display/messages/message.hpp"

namespace segmentd::display {

/// What one place of a surface shows: a bit for each of a digit's segments, or for each pixel of a column.
using Cell = std::uint16_t;

/// Text in cells, for one surface.
struct Layout {
    std::string text; // as it reads
    std::vector<Cell> cells;
    std::vector<std::size_t> colons;  // on digits: the number of cells before each
    std::vector<std::uint8_t> owners; // on pixels: the character that each cell blinks with
    bool scrolls = false;
    /// 0 if it looks as it should, and more the further the surface had to go to make it fit.
    unsigned compromise = 0;
};

/// What is dark in the second half of a blink.
struct Hidden {
    bool colons = false;
    std::span<const unsigned> digits;
};

/// What a piece of text that must stand still is, which decides what may be done to make it fit.
enum class Figures { number, number_with_set_decimals, time };

/// Where a message is drawn. It alone knows how wide a piece of text is, and which LEDs draw it.
class Surface {
public:
    virtual ~Surface() = default;

    /// In cells.
    virtual std::size_t width() const = 0;
    /// No more figures than this fit, however they are drawn. 0 where no text can be shown.
    virtual std::size_t most_figures() const = 0;
    /// All that a message here replaces or covers.
    virtual const Leds& leds() const = 0;
    /// Throws InvalidArgument if the message cannot be shown here.
    virtual void check(const Message& message) const = 0;

    /// It scrolls if it is too long.
    virtual Layout lay_out(std::string_view text, Align align) const = 0;
    /// Whole and at rest, or not at all.
    virtual std::optional<Layout> fit(std::string_view text, Align align, Figures figures) const = 0;
    /// Lights the LEDs for a layout that has moved left by `offset` cells. A blank surface follows its last cell.
    virtual void draw(Levels& levels, const Layout& layout, std::size_t offset, const Hidden& hidden) const = 0;

    /// As many as fit.
    Layout dashes() const;
};

/// How many of the spare cells lie to the left of the text.
std::size_t indent_for(Align align, std::size_t spare);

} // namespace segmentd::display
