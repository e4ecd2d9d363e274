#include "display/surfaces/digit_row.hpp"

#include "display/limits.hpp"
#include "display/surfaces/symbols.hpp"

#include <algorithm>

#include <fmt/core.h>

namespace segmentd::display {
namespace {

enum Compromise : unsigned { moved_to_a_dot = 1, point_in_a_cell };

// Symbols that are no glyph.
constexpr char16_t point_symbol = 1U << segment_letters.size();
constexpr char16_t colon_symbol = point_symbol + 1;

bool is_printable_ascii(char character) {
    return character >= ' ' && character <= '~';
}

const DigitKind& common_kind(const std::vector<Digit>& digits) {
    for (const Digit& digit : digits)
        if (&kind_of(digit) == &seven_segments)
            return seven_segments;
    return fourteen_segments;
}

Glyph wired_segments(const Digit& digit) {
    unsigned segments = 0;
    for (unsigned segment = 0; segment < digit.size(); ++segment)
        if (digit[segment])
            segments |= 1U << segment;
    return static_cast<Glyph>(segments);
}

/// A point lights the dot before it if it can, then a dot in a blank cell, and otherwise has a cell to itself.
template <typename HasDot>
void place_point(Layout& layout, HasDot has_dot) {
    auto& cells = layout.cells;
    const bool dot_before = !cells.empty() && has_dot(cells.size() - 1);
    if (dot_before && (cells.back() & dot) == 0) {
        cells.back() |= dot;
    } else if ((cells.empty() || dot_before) && has_dot(cells.size())) {
        cells.push_back(dot);
    } else {
        cells.push_back(dot_substitute);
        layout.compromise = point_in_a_cell;
    }
}

template <typename HasDot>
Layout place(std::u16string_view symbols, std::size_t indent, HasDot has_dot) {
    Layout layout;
    layout.cells.reserve(indent + symbols.size());
    layout.cells.resize(indent);
    for (const char16_t symbol : symbols) {
        if (symbol == point_symbol)
            place_point(layout, has_dot);
        else if (symbol == colon_symbol)
            layout.colons.push_back(layout.cells.size());
        else
            layout.cells.push_back(symbol);
    }
    return layout;
}

} // namespace

DigitRow::DigitRow(const Digits& digits, const Field& field, const Field& whole)
    : digits_(digits.places.begin() + field.first, digits.places.begin() + field.first + field.width),
      kind_(&common_kind(digits_)), colon_(field.colon), glyphs_(digits.glyphs) {
    for (const Digit& digit : digits_)
        for (const auto& led : digit)
            if (led)
                leds_.push_back(*led);
    if (digits.leading_dot && field.first == 0)
        leds_.push_back(*digits.leading_dot);
    leds_.insert(leds_.end(), colon_.begin(), colon_.end());
    // Left lit among these digits, the display's colon would make another number of them.
    if (whole.colon != colon_ && whole.middle() > field.first && whole.middle() < field.first + field.width)
        leds_.insert(leds_.end(), whole.colon.begin(), whole.colon.end());

    for (Digit& digit : digits_) {
        // Where the middle bar is one LED, it stands for either half.
        if (!digit[right_bar_segment])
            digit[right_bar_segment] = digit[left_bar_segment];
        wired_.push_back(wired_segments(digit));
    }
    for (char32_t character = ' '; character <= '~'; ++character)
        ascii_[character] = symbol_for(character).value();
}

void DigitRow::check(const Message& message) const {
    if (digits_.empty())
        throw InvalidArgument("the display has no digits (digits = []) and no matrix; only its LEDs can be set");
    if (message.kind == Message::Kind::pixels)
        throw InvalidArgument("pixels is for a matrix, and this display has digits");
    if (!message.blink_digits.empty() && message.blink_digits.back() >= width())
        throw InvalidArgument(fmt::format("blink-digits has {}, but the {} has {} digits, counted from 0",
                                          message.blink_digits.back(), message.field.empty() ? "display" : "field",
                                          width()));
}

std::optional<DigitRow::Symbol> DigitRow::symbol_for(char32_t character) const {
    if (const auto own = glyphs_.find(character); own != glyphs_.end())
        return drawn(own->second);
    if (character == '.' || character == ',')
        return point_symbol;
    if (character == ':')
        return colon_symbol;
    if (const auto glyph = kind_->font(character))
        return drawn(*glyph);
    return std::nullopt;
}

// The font for seven segments may meet a digit of fourteen, in a row that has both.
DigitRow::Symbol DigitRow::drawn(Glyph glyph) const {
    return kind_->split_bar ? glyph : with_whole_bar(glyph);
}

DigitRow::Symbols DigitRow::to_symbols(std::string_view text) const {
    Symbols symbols;
    if (std::all_of(text.begin(), text.end(), is_printable_ascii)) {
        for (const char character : text)
            symbols.push_back(ascii_[static_cast<unsigned char>(character)]);
        return symbols;
    }
    const auto has_glyph = [&](char32_t character) { return symbol_for(character).has_value(); };
    for (const char32_t character : drawable(text, has_glyph))
        symbols.push_back(symbol_for(character).value_or(drawn(kind_->unknown)));
    return symbols;
}

bool DigitRow::can_show(std::size_t digit, Cell glyph) const {
    return digit < width() && (glyph & wired_[digit]) == glyph;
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
    if (layout.cells.size() > width())
        return std::nullopt;
    return layout;
}

std::optional<Layout> DigitRow::place_aligned(const Symbols& symbols, Align align) const {
    const auto is_glyph = [](Symbol symbol) { return symbol < point_symbol; };
    const auto glyphs = static_cast<std::size_t>(std::count_if(symbols.begin(), symbols.end(), is_glyph));
    if (glyphs > width())
        return std::nullopt;

    // A point may need a cell of its own, depending on where it falls.
    std::size_t indent = indent_for(align, width() - glyphs);
    std::optional<Layout> layout = place_at_rest(symbols, indent);
    while (!layout && indent > 0) {
        --indent;
        layout = place_at_rest(symbols, indent);
    }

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

Layout DigitRow::lay_out(std::string_view text, Style style) const {
    const Symbols symbols = to_symbols(text);
    std::optional<Layout> at_rest = place_aligned(symbols, style.align);
    Layout layout = at_rest ? std::move(*at_rest) : place_scrolling(symbols);
    layout.text = text;
    return layout;
}

std::optional<Layout> DigitRow::place_number(const Symbols& symbols, Align align, bool keep_point) const {
    const auto width_with = [&](bool dots) {
        return place(symbols, 0, [&](std::size_t /*cell*/) { return dots; }).cells.size();
    };
    const auto whole_at = [&](std::size_t indent, bool dots) {
        Layout layout = place(symbols, indent, [&](std::size_t /*cell*/) { return dots; });
        return is_whole(layout) ? std::optional{std::move(layout)} : std::nullopt;
    };
    if (width_with(true) > width())
        return std::nullopt;
    const std::size_t spare = width() - width_with(true);
    const std::size_t usual = indent_for(align, spare);
    if (auto layout = whole_at(usual, true); layout || !keep_point)
        return layout;

    // A real dot comes before the usual alignment.
    for (std::size_t distance = 1; distance <= spare; ++distance) {
        for (const std::size_t indent : {usual - distance, usual + distance}) {
            if (indent > spare) // also where the subtraction has wrapped round
                continue;
            if (auto layout = whole_at(indent, true)) {
                layout->compromise = moved_to_a_dot;
                return layout;
            }
        }
    }
    const std::size_t cells = width_with(false);
    return cells <= width() ? whole_at(indent_for(align, width() - cells), false) : std::nullopt;
}

// In a time a point only separates, so where it has no dot it may be the colon, or give up its cell.
std::optional<Layout> DigitRow::place_time(Symbols symbols, Align align) const {
    std::optional<Layout> layout = place_aligned(symbols, align);
    if (!layout || layout->compromise == point_in_a_cell) {
        std::replace(symbols.begin(), symbols.end(), point_symbol, colon_symbol);
        if (auto with_colons = place_aligned(symbols, align); !layout || lights_colon(with_colons))
            layout = std::move(with_colons);
    }
    return layout && is_whole(*layout) ? layout : std::nullopt;
}

std::optional<Layout> DigitRow::fit(std::string_view text, Style style, Figures figures) const {
    const Symbols symbols = to_symbols(text);
    // Only decimals that were asked for are worth moving the number, or a cell for their point.
    std::optional<Layout> layout =
        figures == Figures::time ? place_time(symbols, style.align)
                                 : place_number(symbols, style.align, figures == Figures::number_with_set_decimals);
    if (layout)
        layout->text = text;
    return layout;
}

void DigitRow::light_bar_step(Levels& levels, std::size_t step, std::uint8_t level) const {
    const Digit& digit = digits_[step / 2];
    const std::string_view stroke = step % 2 == 0 ? "ef" : "bc";
    for (const char letter : stroke) {
        if (const auto led = digit[segment_letters.find(letter)]) {
            const auto index = std::ranges::find(leds_, *led) - leds_.begin();
            levels[static_cast<std::size_t>(index)] = level;
        }
    }
}

void DigitRow::draw_cells(Levels& levels, const Layout& layout, std::size_t offset, const Hidden& hidden) const {
    const std::size_t round = layout.cells.size() + width();
    for (std::size_t digit = 0; digit < width(); ++digit) {
        const std::size_t cell = (offset + digit) % round;
        const bool is_hidden = std::binary_search(hidden.digits.begin(), hidden.digits.end(), digit);
        if (cell < layout.cells.size() && !is_hidden)
            light(levels, digits_[digit], static_cast<Glyph>(layout.cells[cell]));
    }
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
