#pragma once

#include "display/surfaces/pixel_font.hpp"
#include "display/surfaces/surface.hpp"
#include "display/surfaces/wiring.hpp"

namespace segmentd::display {

/// A matrix of pixels, with a cell for each column.
class PixelGrid final : public Surface {
public:
    PixelGrid(const Matrix& matrix, const Field& field);

    std::size_t width() const override { return width_; }
    std::size_t most_figures() const override;
    const Leds& leds() const override { return leds_; }
    void check(const Message& message) const override;

    Layout lay_out(std::string_view text, Align align) const override;
    std::optional<Layout> fit(std::string_view text, Align align, Figures figures) const override;
    void draw(Levels& levels, const Layout& layout, std::size_t offset, const Hidden& hidden) const override;

private:
    bool has_room_for(FontSize size) const { return height_ >= static_cast<unsigned>(size); }
    FontSize usual_font() const { return has_room_for(FontSize::large) ? FontSize::large : FontSize::small; }
    Layout set_in(FontSize size, std::string_view text, Align align) const;

    unsigned width_;
    unsigned height_;
    Leds leds_; // column by column
    std::map<char32_t, std::vector<Cell>> glyphs_;
};

} // namespace segmentd::display
