#include "display/layout.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

namespace segmentd::display {
namespace {

constexpr std::size_t rest_steps = 2; // added to the first position of a scroll

template <typename HasDot>
Layout place(const std::vector<Symbol>& symbols, std::size_t indent, bool has_colon, HasDot has_dot) {
    Layout layout;
    auto& cells = layout.cells;
    cells.reserve(indent + symbols.size());
    cells.resize(indent);
    for (const Symbol& symbol : symbols) {
        const bool dot_before = !cells.empty() && has_dot(cells.size() - 1);
        if (symbol.kind == Symbol::Kind::cell)
            cells.push_back(symbol.glyph);
        else if (symbol.kind == Symbol::Kind::colon && has_colon)
            layout.colons.push_back(cells.size());
        else if (dot_before && (symbol.kind == Symbol::Kind::colon || (cells.back() & dot) == 0))
            cells.back() |= dot;
        else if (symbol.kind == Symbol::Kind::point)
            cells.push_back((cells.empty() || dot_before) && has_dot(cells.size()) ? dot : dot_substitute);
    }
    return layout;
}

Layout place_at_rest(const std::vector<Symbol>& symbols, std::size_t indent, bool has_colon, const Wiring& wiring) {
    return place(symbols, indent, has_colon, [&](std::size_t cell) { return wiring.can_show(cell, dot); });
}

// A moving dot needs a home on every digit. The last may lack one: there the dot has merely not come into view.
Layout place_scrolling(const std::vector<Symbol>& symbols, const Wiring& wiring) {
    bool dots = wiring.can_show(0, dot);
    for (std::size_t digit = 1; digit + 1 < wiring.digits().size(); ++digit)
        dots = dots && wiring.can_show(digit, dot);
    Layout layout = place(symbols, 0, !wiring.colon().empty(), [&](std::size_t /*cell*/) { return dots; });
    layout.scrolls = true;
    return layout;
}

/// The number of digits to the left of the colon LED.
std::size_t colon_position(const Wiring& wiring) {
    return wiring.digits().size() / 2;
}

/// Rounds half away from zero, as people do, and has no trailing zeros and no "-0".
std::string rounded(double value, int decimals) {
    const double scale = std::pow(10, decimals);
    const double units = std::round(std::abs(value) * scale);
    std::string text = fmt::format("{}{:.{}f}", value < 0 && units > 0 ? "-" : "", units / scale, decimals);
    if (decimals > 0) {
        text.erase(text.find_last_not_of('0') + 1);
        if (text.back() == '.')
            text.pop_back();
    }
    return text;
}

std::optional<Layout> fit_number(const std::string& text, const Wiring& wiring) {
    Layout layout = place(to_symbols(text, wiring.glyphs()), 0, false, [](std::size_t /*cell*/) { return true; });
    const std::size_t digits = wiring.digits().size();
    if (layout.cells.size() > digits)
        return std::nullopt;
    layout.cells.insert(layout.cells.begin(), digits - layout.cells.size(), 0);
    for (std::size_t digit = 0; digit < digits; ++digit)
        if (!wiring.can_show(digit, layout.cells[digit]))
            return std::nullopt;
    return layout;
}

} // namespace

Layout lay_out(std::string_view text, const Wiring& wiring) {
    const std::vector<Symbol> symbols = to_symbols(text, wiring.glyphs());
    const std::size_t digits = wiring.digits().size();
    Layout layout = place_at_rest(symbols, 0, !wiring.colon().empty(), wiring);
    if (layout.cells.size() > digits)
        return place_scrolling(symbols, wiring);

    // The colon cannot move, so the text does: "9:45" must not read as "94:5".
    const std::size_t middle = colon_position(wiring);
    const auto between_cells = [&](std::size_t colon) { return colon > 0 && colon < layout.cells.size(); };
    const auto& colons = layout.colons;
    if (std::count(colons.begin(), colons.end(), middle) > 0 ||
        std::none_of(colons.begin(), colons.end(), between_cells))
        return layout;
    if (colons[0] < middle) {
        Layout indented = place_at_rest(symbols, middle - colons[0], true, wiring);
        if (indented.cells.size() <= digits)
            return indented;
    }
    // Nor may "1:234" read as "12:34".
    layout = place_at_rest(symbols, 0, false, wiring);
    return layout.cells.size() <= digits ? layout : place_scrolling(symbols, wiring);
}

NumberLayout lay_out_number(double value, const Wiring& wiring) {
    const std::size_t digits = wiring.digits().size();
    if (std::abs(value) < std::pow(10, digits)) {
        for (int decimals = static_cast<int>(digits) - 1; decimals >= 0; --decimals) {
            std::string text = rounded(value, decimals);
            if (auto layout = fit_number(text, wiring))
                return {std::move(text), std::move(*layout)};
        }
    }
    const std::string dashes(digits, '-');
    return {dashes, lay_out(dashes, wiring)};
}

LitText light(const Layout& layout, const Wiring& wiring, Time since, Time now, Duration scroll_step) {
    const std::size_t digits = wiring.digits().size();
    // The text leaves the display altogether before it comes round again.
    const std::size_t length = layout.cells.size() + digits;
    LitText lit{Levels(wiring.geometry().leds())};
    std::size_t offset = 0;
    bool colon = !layout.colons.empty();
    if (layout.scrolls) {
        const std::int64_t steps = (now - since) / scroll_step;
        const auto phase = static_cast<std::size_t>(steps % static_cast<std::int64_t>(rest_steps + length));
        const std::size_t rest_left = rest_steps - std::min(phase, rest_steps);
        offset = phase + rest_left - rest_steps;
        lit.next_change = since + scroll_step * (steps + 1 + static_cast<std::int64_t>(rest_left));
        colon =
            std::binary_search(layout.colons.begin(), layout.colons.end(), (offset + colon_position(wiring)) % length);
    }
    for (std::size_t digit = 0; digit < digits; ++digit)
        if (const std::size_t cell = (offset + digit) % length; cell < layout.cells.size())
            wiring.draw(lit.levels, digit, layout.cells[cell]);
    if (colon)
        for (const unsigned led : wiring.colon())
            lit.levels[led] = full_level;
    return lit;
}

} // namespace segmentd::display
