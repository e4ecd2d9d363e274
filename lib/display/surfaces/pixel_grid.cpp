#include "display/surfaces/pixel_grid.hpp"

#include "display/limits.hpp"
#include "display/surfaces/symbols.hpp"

#include <algorithm>

#include <fmt/core.h>

namespace segmentd::display {
namespace {

// A cell blinks with the character of that number, counted as on digits, or else with one of these.
constexpr std::uint8_t colon_owner = max_digits + 1;
constexpr std::uint8_t no_owner = max_digits;

/// `places` is the number of characters so far that would take a digit, including this one.
std::uint8_t owner_of(char32_t character, std::size_t places) {
    if (character == ':')
        return colon_owner;
    if (places == 0 || places > max_digits)
        return no_owner;
    return static_cast<std::uint8_t>(places - 1);
}

} // namespace

PixelGrid::PixelGrid(const Matrix& matrix, const Field& field)
    : width_(field.width), height_(field.height), cell_height_(std::min(height_, cell_bits)) {
    for (unsigned y = field.top; y < field.top + field.height; ++y)
        for (unsigned x = field.first; x < field.first + field.width; ++x)
            leds_.push_back(matrix.pixels[y * matrix.width + x]);
    for (const Font font : {Font::tall, Font::normal, Font::narrow, Font::small})
        if (has_room_for(font))
            fonts_.push_back(font);
    for (const auto& [character, glyph] : matrix.glyphs)
        if (glyph.height <= cell_height_)
            glyphs_.emplace(character, glyph);
}

std::size_t PixelGrid::most_figures() const {
    return fonts_.empty() ? 0 : std::max((width_ + 1) / small_font.pitch(), 1U);
}

void PixelGrid::check(const Message& message) const {
    const char* place = message.field.empty() ? "matrix" : "field";
    if (message.kind == Message::Kind::pixels && message.pixels.size() != leds_.size())
        throw InvalidArgument(fmt::format("pixels has {} levels; the {} has {} ({} rows of {})", message.pixels.size(),
                                          place, leds_.size(), height_, width_));
    if (message.is_picture())
        return;
    if (fonts_.empty())
        throw InvalidArgument(
            fmt::format("the {} has {} rows, and the smallest font needs {}; it can only show pictures", place, height_,
                        small_font.height));
    if (message.font && !has_room_for(*message.font))
        throw InvalidArgument(fmt::format("the {} has {} rows, and the font {} needs {}", place, height_,
                                          font_names.at(static_cast<std::size_t>(*message.font)),
                                          pixel_font(*message.font).height));
}

// A font can be too tall after a reload, or as the default of a display that has low fields.
std::span<const Font> PixelGrid::fonts_for(const Style& style) const {
    if (style.font && has_room_for(*style.font))
        return {&*style.font, 1};
    return fonts_;
}

Layout PixelGrid::set_in(const PixelFont& font, const VisualText& text, Align align) const {
    Layout layout;
    layout.right_to_left = text.right_to_left;
    layout.pitch = font.pitch();
    auto& cells = layout.cells;
    const auto append = [&](std::span<const Cell> columns, unsigned height) {
        const unsigned top = (cell_height_ - height) / 2;
        for (const unsigned column : columns)
            cells.push_back(static_cast<Cell>(column << top));
    };
    const auto has_glyph = [&](char32_t character) {
        return glyphs_.contains(character) || !font.glyph(character).empty();
    };

    std::size_t places = 0;
    for (const char32_t character : drawable(text.text, has_glyph)) {
        if (!cells.empty())
            cells.push_back(0);
        if (const auto own = glyphs_.find(character); own != glyphs_.end())
            append(own->second.columns, own->second.height);
        else
            append(font.glyph(character), font.height);
        if (character != ':' && character != '.' && character != ',')
            ++places;
        layout.owners.resize(cells.size(), owner_of(character, places));
    }
    layout.scrolls = cells.size() > width_;
    const std::size_t indent = layout.scrolls ? 0 : indent_for(align, width_ - cells.size());
    cells.insert(cells.begin(), indent, 0);
    layout.owners.insert(layout.owners.begin(), indent, no_owner);
    return layout;
}

Layout PixelGrid::set_in(Font font, const VisualText& text, Align align) const {
    Layout layout = set_in(pixel_font(font), text, align);
    if (font == Font::narrow && layout.scrolls) {
        Layout tight = set_in(tight_font, text, align);
        if (!tight.scrolls)
            return tight;
    }
    return layout;
}

Layout PixelGrid::lay_out(std::string_view text, Style style) const {
    const std::span<const Font> fonts = fonts_for(style);
    if (fonts.empty())
        return {};
    const VisualText visual = in_visual_order(text);
    Layout layout = set_in(fonts.front(), visual, style.align);
    for (const Font font : fonts.subspan(1)) {
        // Words are easier to read as they scroll past than in the small font.
        if (!layout.scrolls || font == Font::small)
            break;
        Layout smaller = set_in(font, visual, style.align);
        if (!smaller.scrolls)
            layout = std::move(smaller);
    }
    layout.text = text;
    return layout;
}

std::optional<Layout> PixelGrid::fit(std::string_view text, Style style, Figures /*figures*/) const {
    const VisualText visual = in_visual_order(text);
    const std::span<const Font> fonts = fonts_for(style);
    for (unsigned choice = 0; choice < fonts.size(); ++choice) {
        Layout layout = set_in(fonts[choice], visual, style.align);
        if (!layout.scrolls) {
            layout.text = text;
            layout.compromise = choice;
            return layout;
        }
    }
    return std::nullopt;
}

void PixelGrid::light_bar_step(Levels& levels, std::size_t step, std::uint8_t level) const {
    for (std::size_t y = 0; y < height_; ++y)
        levels[y * width_ + step] = level;
}

void PixelGrid::draw_cells(Levels& levels, const Layout& layout, std::size_t offset, const Hidden& hidden) const {
    const auto is_hidden = [&](unsigned owner) {
        return owner == colon_owner ? hidden.colons : std::ranges::binary_search(hidden.digits, owner);
    };
    const std::size_t count = layout.cells.size();
    const std::size_t round = count + width_;
    const std::size_t top = (height_ - cell_height_) / 2;
    // Such text starts with its right end at the right edge, and moves to the right.
    const bool backwards = layout.scrolls && layout.right_to_left;
    for (std::size_t step = 0; step < width_; ++step) {
        const std::size_t position = (offset + step) % round;
        if (position >= count)
            continue;
        const std::size_t cell = backwards ? count - 1 - position : position;
        const std::size_t x = backwards ? width_ - 1 - step : step;
        if (!is_hidden(layout.owners[cell]))
            for_each_bit(layout.cells[cell], [&](unsigned y) { levels[leds_[(top + y) * width_ + x]] = full_level; });
    }
}

} // namespace segmentd::display
