#pragma once

#include "display/surfaces/pixel_font.hpp"
#include "display/surfaces/surface.hpp"
#include "display/surfaces/visual_order.hpp"
#include "display/surfaces/wiring.hpp"

namespace segmentd::display {

/// A matrix of pixels, with a cell for each column. Text stands in the middle of its height.
class PixelGrid final : public Surface {
public:
    PixelGrid(const Matrix& matrix, const Field& field);

    std::size_t width() const override { return width_; }
    std::size_t most_figures() const override;
    /// Row by row, from the top left.
    const Leds& leds() const override { return leds_; }
    std::span<const Font> fonts() const override { return fonts_; }
    void check(const Message& message) const override;

    Layout lay_out(std::string_view text, Style style) const override;
    std::optional<Layout> fit(std::string_view text, Style style, Figures figures) const override;

private:
    std::size_t bar_steps() const override { return width_; }
    void light_bar_step(Levels& levels, std::size_t step, std::uint8_t level) const override;
    void draw_cells(Levels& levels, const Layout& layout, std::size_t offset, const Hidden& hidden) const override;

    bool has_room_for(Font font) const { return height_ >= pixel_font(font).height; }
    /// The style's own font, or else all of fonts().
    std::span<const Font> fonts_for(const Style& style) const;
    Layout set_in(Font font, const VisualText& text, Align align) const;
    Layout set_in(const PixelFont& font, const VisualText& text, Align align) const;

    unsigned width_;
    unsigned height_;
    unsigned cell_height_; // the rows in the middle that a cell covers
    Leds leds_;
    std::vector<Font> fonts_;
    PixelGlyphs glyphs_; // those that are low enough for this field
};

} // namespace segmentd::display
