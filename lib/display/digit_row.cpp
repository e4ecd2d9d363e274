#include "display/digit_row.hpp"

#include "display/limits.hpp"

#include <algorithm>

#include <fmt/core.h>

namespace segmentd::display {
namespace {

template <typename HasDot>
Layout place(const std::vector<Symbol>& symbols, std::size_t indent, HasDot has_dot) {
    Layout layout;
    auto& cells = layout.cells;
    cells.reserve(indent + symbols.size());
    cells.resize(indent);
    for (const Symbol& symbol : symbols) {
        if (symbol.kind == Symbol::Kind::cell) {
            cells.push_back(symbol.glyph);
        } else if (symbol.kind == Symbol::Kind::colon) {
            layout.colons.push_back(cells.size());
        } else if (const bool dot_before = !cells.empty() && has_dot(cells.size() - 1);
                   dot_before && (cells.back() & dot) == 0) {
            cells.back() |= dot;
        } else {
            cells.push_back((cells.empty() || dot_before) && has_dot(cells.size()) ? dot : dot_substitute);
        }
    }
    return layout;
}

} // namespace

DigitRow::DigitRow(const Wiring& wiring) : digits_(wiring.digits()), colon_(wiring.colon()), glyphs_(wiring.glyphs()) {
    leds_ = colon_;
    leds_.insert(leds_.end(), wiring.text_leds().begin(), wiring.text_leds().end());
}

void DigitRow::check(const Message& message) const {
    if (digits_.empty())
        throw InvalidArgument("the display has no digits (digits = []); only its LEDs can be set");
    if (!message.blink_digits.empty() && message.blink_digits.back() >= width())
        throw InvalidArgument(fmt::format("blink-digits has {}, but the display has {} digits, counted from 0",
                                          message.blink_digits.back(), width()));
}

bool DigitRow::can_show(std::size_t digit, Cell glyph) const {
    if (digit >= width())
        return false;
    bool whole = true;
    for_each_bit(glyph, [&](unsigned segment) { whole = whole && digits_[digit][segment]; });
    return whole;
}

bool DigitRow::is_whole(const Layout& layout) const {
    for (std::size_t digit = 0; digit < layout.cells.size(); ++digit)
        if (!can_show(digit, layout.cells[digit]))
            return false;
    return true;
}

bool DigitRow::lights_colon(const std::optional<Layout>& layout) const {
    return layout && !colon_.empty() && std::binary_search(layout->colons.begin(), layout->colons.end(), middle());
}

std::optional<Layout> DigitRow::place_at_rest(const Symbols& symbols, std::size_t indent) const {
    Layout layout = place(symbols, indent, [&](std::size_t cell) { return can_show(cell, dot); });
    return layout.cells.size() <= width() ? std::optional{std::move(layout)} : std::nullopt;
}

std::optional<Layout> DigitRow::place_aligned(const Symbols& symbols, Align align) const {
    const auto glyphs = static_cast<std::size_t>(std::count_if(
        symbols.begin(), symbols.end(), [](const Symbol& symbol) { return symbol.kind == Symbol::Kind::cell; }));
    if (glyphs > width())
        return std::nullopt;

    // A point may need a cell of its own, depending on where it falls.
    std::size_t indent = indent_for(align, width() - glyphs);
    std::optional<Layout> layout = place_at_rest(symbols, indent);
    while (!layout && indent > 0)
        layout = place_at_rest(symbols, --indent);

    // The colon cannot move, so the text does: "9:45" must not read as "94:5".
    if (layout && !layout->colons.empty() && !colon_.empty() && !lights_colon(layout))
        for (indent = 0; indent <= middle(); ++indent)
            if (auto moved = place_at_rest(symbols, indent); lights_colon(moved))
                return moved;
    return layout;
}

// A moving dot needs a home on every digit. The last may lack one: there the dot has merely not come into view.
Layout DigitRow::place_scrolling(const Symbols& symbols) const {
    bool dots = can_show(0, dot);
    for (std::size_t digit = 1; digit + 1 < width(); ++digit)
        dots = dots && can_show(digit, dot);
    Layout layout = place(symbols, 0, [&](std::size_t /*cell*/) { return dots; });
    layout.scrolls = true;
    return layout;
}

Layout DigitRow::lay_out(std::string_view text, Align align) const {
    const Symbols symbols = to_symbols(text, glyphs_);
    std::optional<Layout> at_rest = place_aligned(symbols, align);
    Layout layout = at_rest ? std::move(*at_rest) : place_scrolling(symbols);
    layout.text = text;
    return layout;
}

std::optional<Layout> DigitRow::place_number(const Symbols& symbols, Align align, bool dots) const {
    const auto has_dot = [&](std::size_t /*cell*/) { return dots; };
    const std::size_t cells = place(symbols, 0, has_dot).cells.size();
    if (cells > width())
        return std::nullopt;
    Layout layout = place(symbols, indent_for(align, width() - cells), has_dot);
    layout.compromise = dots ? 0 : 1;
    return is_whole(layout) ? std::optional{std::move(layout)} : std::nullopt;
}

std::optional<Layout> DigitRow::place_time(const Symbols& symbols, Align align) const {
    const std::optional<Layout> layout = place_aligned(symbols, align);
    return layout && is_whole(*layout) ? layout : std::nullopt;
}

std::optional<Layout> DigitRow::fit(std::string_view text, Align align, Figures figures) const {
    const Symbols symbols = to_symbols(text, glyphs_);
    std::optional<Layout> layout =
        figures == Figures::time ? place_time(symbols, align) : place_number(symbols, align, true);
    // Only decimals that were asked for are worth a cell for their point.
    if (!layout && figures == Figures::number_with_set_decimals)
        layout = place_number(symbols, align, false);
    if (layout)
        layout->text = text;
    return layout;
}

void DigitRow::draw(Levels& levels, const Layout& layout, std::size_t offset, const Hidden& hidden) const {
    const std::size_t round = layout.cells.size() + width();
    for (std::size_t digit = 0; digit < width(); ++digit)
        if (const std::size_t cell = (offset + digit) % round;
            cell < layout.cells.size() && !std::binary_search(hidden.digits.begin(), hidden.digits.end(), digit))
            light(levels, digits_[digit], static_cast<Glyph>(layout.cells[cell]));
    if (hidden.colons)
        return;

    // Away from the colon LED a colon is a dot or nothing: "1:234" must not read as "12:34".
    for (const std::size_t colon : layout.colons) {
        const std::size_t position = (colon + round - offset) % round;
        if (position == middle() && !colon_.empty()) {
            for (const unsigned led : colon_)
                levels[led] = full_level;
        } else if (position >= 1 && position <= width()) {
            light(levels, digits_[position - 1], dot);
        }
    }
}

} // namespace segmentd::display
