#pragma once

#include "display/surfaces/surface.hpp"
#include "display/surfaces/wiring.hpp"

namespace segmentd::display {

/// Digits, with a cell for each. Text is in the font for fourteen segments if all of them have as many.
class DigitRow final : public Surface {
public:
    /// `whole` is the whole display, which `field` is a part of.
    DigitRow(const Digits& digits, const Field& field, const Field& whole);

    std::size_t width() const override { return digits_.size(); }
    std::size_t most_figures() const override { return digits_.size(); }
    const Leds& leds() const override { return leds_; }
    void check(const Message& message) const override;

    Layout lay_out(std::string_view text, Style style) const override;
    std::optional<Layout> fit(std::string_view text, Style style, Figures figures) const override;

private:
    /// What a character means before it has a place: a glyph, a point or a colon.
    using Symbol = char16_t;
    /// A string, because that holds a few without allocating.
    using Symbols = std::u16string;

    /// Each digit has two upright strokes.
    std::size_t bar_steps() const override { return 2 * digits_.size(); }
    void light_bar_step(Levels& levels, std::size_t step, std::uint8_t level) const override;
    void draw_cells(Levels& levels, const Layout& layout, std::size_t offset, const Hidden& hidden) const override;

    std::optional<Symbol> symbol_for(char32_t character) const;
    Symbol drawn(Glyph glyph) const;
    Symbols to_symbols(std::string_view text) const;
    /// The number of digits to the left of the colon LED.
    std::size_t middle() const { return digits_.size() / 2; }
    bool can_show(std::size_t digit, Cell glyph) const;
    bool is_whole(const Layout& layout) const;
    bool lights_colon(const std::optional<Layout>& layout) const;
    std::optional<Layout> place_at_rest(const Symbols& symbols, std::size_t indent) const;
    std::optional<Layout> place_aligned(const Symbols& symbols, Align align) const;
    Layout place_scrolling(const Symbols& symbols) const;
    std::optional<Layout> place_number(const Symbols& symbols, Align align, bool keep_point) const;
    std::optional<Layout> place_time(Symbols symbols, Align align) const;

    std::vector<Digit> digits_;
    const DigitKind* kind_;
    std::vector<Glyph> wired_; // the segments that each digit has
    Leds colon_;
    Glyphs glyphs_;
    std::array<Symbol, 128> ascii_{}; // symbol_for() of the printable characters
    Leds leds_;
};

} // namespace segmentd::display
