#pragma once

#include "base/frame.hpp"
#include "display/messages/message.hpp"
#include "display/surfaces/font.hpp"

#include <limits>

namespace segmentd::display {

/// What one place of a surface shows: a bit for each of a digit's segments, or for each pixel of a column.
using Cell = std::uint16_t;
inline constexpr unsigned cell_bits = std::numeric_limits<Cell>::digits;

/// What a message looks like on one surface: text in cells, or a picture in levels.
struct Layout {
    std::string text; // as it reads
    std::vector<Cell> cells;
    std::vector<std::size_t> colons;  // on digits: the number of cells before each
    std::vector<std::uint8_t> owners; // on pixels: the character that each cell blinks with
    Levels levels;                    // of a picture: one for each of the surface's leds()
    bool scrolls = false;
    bool right_to_left = false; // if so, it scrolls to the right
    unsigned pitch = 1;         // the cells that a figure takes
    /// 0 if it looks as it should, and more the further the surface had to go to make it fit.
    unsigned compromise = 0;

    static Layout of_picture(Levels levels) {
        Layout layout;
        layout.levels = std::move(levels);
        return layout;
    }
};

/// How text is to be set.
struct Style {
    Align align = Align::left;
    std::optional<Font> font{}; // with none, the surface chooses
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
    /// The fonts that it chooses from, the largest first. None on digits.
    virtual std::span<const Font> fonts() const { return {}; }
    /// Throws InvalidArgument if the message cannot be shown here.
    virtual void check(const Message& message) const = 0;

    /// It scrolls if it is too long.
    virtual Layout lay_out(std::string_view text, Style style) const = 0;
    /// Whole and at rest, or not at all.
    virtual std::optional<Layout> fit(std::string_view text, Style style, Figures figures) const = 0;
    /// As many as fit.
    Layout dashes(std::optional<Font> font) const;
    /// A bar that fills this part of the width, from 0 to 1. Unless LEDs can dim, it is rounded to whole steps.
    Layout lay_out_bar(double fraction, bool can_dim) const;

    /// Lights the LEDs for a layout that has scrolled by `offset` cells. A blank surface follows its last cell.
    void draw(Levels& levels, const Layout& layout, std::size_t offset, const Hidden& hidden) const {
        if (layout.levels.empty())
            draw_cells(levels, layout, offset, hidden);
        else
            draw_picture(levels, layout.levels);
    }

private:
    /// The number of strokes or columns in a full bar.
    virtual std::size_t bar_steps() const = 0;
    /// `levels` has one for each of leds().
    virtual void light_bar_step(Levels& levels, std::size_t step, std::uint8_t level) const = 0;
    virtual void draw_cells(Levels& levels, const Layout& layout, std::size_t offset, const Hidden& hidden) const = 0;
    void draw_picture(Levels& levels, const Levels& picture) const;
};

/// How many of the spare cells lie to the left of the text.
std::size_t indent_for(Align align, std::size_t spare);

} // namespace segmentd::display
