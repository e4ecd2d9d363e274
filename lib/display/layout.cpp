#include "display/layout.hpp"

#include <algorithm>

namespace segmentd::display {
namespace {

using Symbols = std::vector<Symbol>;

template <typename HasDot>
Layout place(const Symbols& symbols, std::size_t indent, HasDot has_dot) {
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

std::optional<Layout> place_at_rest(const Symbols& symbols, std::size_t indent, const Wiring& wiring) {
    Layout layout = place(symbols, indent, [&](std::size_t cell) { return wiring.can_show(cell, dot); });
    return layout.cells.size() <= wiring.digits().size() ? std::optional{std::move(layout)} : std::nullopt;
}

// A moving dot needs a home on every digit. The last may lack one: there the dot has merely not come into view.
Layout place_scrolling(const Symbols& symbols, const Wiring& wiring) {
    bool dots = wiring.can_show(0, dot);
    for (std::size_t digit = 1; digit + 1 < wiring.digits().size(); ++digit)
        dots = dots && wiring.can_show(digit, dot);
    Layout layout = place(symbols, 0, [&](std::size_t /*cell*/) { return dots; });
    layout.scrolls = true;
    return layout;
}

/// The number of digits to the left of the colon LED.
std::size_t colon_position(const Wiring& wiring) {
    return wiring.digits().size() / 2;
}

std::size_t indent_for(Align align, std::size_t spare) {
    return align == Align::left ? 0 : align == Align::center ? spare / 2 : spare;
}

std::optional<Layout> place_aligned(const Symbols& symbols, Align align, const Wiring& wiring) {
    const std::size_t digits = wiring.digits().size();
    const auto glyphs = static_cast<std::size_t>(std::count_if(
        symbols.begin(), symbols.end(), [](const Symbol& symbol) { return symbol.kind == Symbol::Kind::cell; }));
    if (glyphs > digits)
        return std::nullopt;

    // A point may need a cell of its own, depending on where it falls.
    std::size_t indent = indent_for(align, digits - glyphs);
    std::optional<Layout> layout = place_at_rest(symbols, indent, wiring);
    while (!layout && indent > 0)
        layout = place_at_rest(symbols, --indent, wiring);

    // The colon cannot move, so the text does: "9:45" must not read as "94:5".
    const std::size_t middle = colon_position(wiring);
    const auto lines_up = [&](const std::optional<Layout>& tried) {
        return tried && std::binary_search(tried->colons.begin(), tried->colons.end(), middle);
    };
    if (layout && !layout->colons.empty() && !wiring.colon().empty() && !lines_up(layout))
        for (indent = 0; indent <= middle; ++indent)
            if (auto moved = place_at_rest(symbols, indent, wiring); lines_up(moved))
                return moved;
    return layout;
}

} // namespace

Layout lay_out(std::string_view text, Align align, const Wiring& wiring) {
    const Symbols symbols = to_symbols(text, wiring.glyphs());
    std::optional<Layout> at_rest = place_aligned(symbols, align, wiring);
    Layout layout = at_rest ? std::move(*at_rest) : place_scrolling(symbols, wiring);
    layout.text = text;
    return layout;
}

std::optional<Layout> lay_out_exactly(std::string_view text, Align align, bool dots, const Wiring& wiring) {
    const Symbols symbols = to_symbols(text, wiring.glyphs());
    const auto has_dot = [&](std::size_t /*cell*/) { return dots; };
    const std::size_t width = place(symbols, 0, has_dot).cells.size();
    if (width > wiring.digits().size())
        return std::nullopt;
    Layout layout = place(symbols, indent_for(align, wiring.digits().size() - width), has_dot);
    for (std::size_t digit = 0; digit < layout.cells.size(); ++digit)
        if (!wiring.can_show(digit, layout.cells[digit]))
            return std::nullopt;
    layout.text = text;
    return layout;
}

Layout dashes(const Wiring& wiring) {
    return lay_out(std::string(wiring.digits().size(), '-'), Align::left, wiring);
}

Levels draw(const Layout& layout, std::size_t offset, const Wiring& wiring, const Hidden& hidden) {
    const std::size_t digits = wiring.digits().size();
    const std::size_t round = layout.cells.size() + digits;
    Levels levels(wiring.geometry().leds());
    for (std::size_t digit = 0; digit < digits; ++digit)
        if (const std::size_t cell = (offset + digit) % round;
            cell < layout.cells.size() && !std::binary_search(hidden.digits.begin(), hidden.digits.end(), digit))
            wiring.draw(levels, digit, layout.cells[cell]);
    if (hidden.colons)
        return levels;

    // Away from the colon LED a colon is a dot or nothing: "1:234" must not read as "12:34".
    for (const std::size_t colon : layout.colons) {
        const std::size_t position = (colon + round - offset) % round;
        if (position == colon_position(wiring) && !wiring.colon().empty()) {
            for (const unsigned led : wiring.colon())
                levels[led] = full_level;
        } else if (position >= 1 && position <= digits) {
            wiring.draw(levels, position - 1, dot);
        }
    }
    return levels;
}

} // namespace segmentd::display
