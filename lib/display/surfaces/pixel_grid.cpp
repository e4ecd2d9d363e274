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

} // namespace

PixelGrid::PixelGrid(const Matrix& matrix, const Field& field)
    : width_(field.width), height_(matrix.height), glyphs_(matrix.glyphs) {
    for (unsigned x = field.first; x < field.first + field.width; ++x)
        for (unsigned y = 0; y < height_; ++y)
            leds_.push_back(matrix.pixels[y * matrix.width + x]);
}

std::size_t PixelGrid::most_figures() const {
    const unsigned pitch = pixel_glyph('0', FontSize::small)->width + 1U;
    return has_room_for(FontSize::small) ? std::max((width_ + 1) / pitch, 1U) : 0;
}

void PixelGrid::check(const Message& /*message*/) const {
    if (!has_room_for(FontSize::small))
        throw InvalidArgument(
            fmt::format("the matrix has {} rows, and the smallest font needs {}; only its pixels can be set", height_,
                        static_cast<unsigned>(FontSize::small)));
}

Layout PixelGrid::set_in(FontSize size, std::string_view text, Align align) const {
    const unsigned top = (height_ - static_cast<unsigned>(size)) / 2;
    const auto has_glyph = [&](char32_t character) {
        return glyphs_.contains(character) || pixel_glyph(character, size) != nullptr;
    };
    Layout layout;
    layout.text = text;
    auto& cells = layout.cells;
    std::size_t counted = 0;
    for (const char32_t character : drawable(text, has_glyph)) {
        if (!cells.empty())
            cells.push_back(0);
        if (const auto own = glyphs_.find(character); own != glyphs_.end()) {
            cells.insert(cells.end(), own->second.begin(), own->second.end());
        } else {
            const PixelGlyph& glyph = *pixel_glyph(character, size);
            for (const unsigned column : std::span{glyph.columns}.first(glyph.width))
                cells.push_back(static_cast<Cell>(column << top));
        }
        counted += character == ':' || character == '.' || character == ',' ? 0 : 1;
        const auto owner = static_cast<std::uint8_t>(counted > 0 && counted <= max_digits ? counted - 1 : no_owner);
        layout.owners.resize(cells.size(), character == ':' ? colon_owner : owner);
    }
    layout.scrolls = cells.size() > width_;
    const std::size_t indent = layout.scrolls ? 0 : indent_for(align, width_ - cells.size());
    cells.insert(cells.begin(), indent, 0);
    layout.owners.insert(layout.owners.begin(), indent, no_owner);
    return layout;
}

Layout PixelGrid::lay_out(std::string_view text, Align align) const {
    return set_in(usual_font(), text, align);
}

std::optional<Layout> PixelGrid::fit(std::string_view text, Align align, Figures /*figures*/) const {
    Layout layout = lay_out(text, align);
    if (layout.scrolls && usual_font() != FontSize::small) {
        layout = set_in(FontSize::small, text, align);
        layout.compromise = 1;
    }
    return layout.scrolls ? std::nullopt : std::optional{std::move(layout)};
}

void PixelGrid::draw(Levels& levels, const Layout& layout, std::size_t offset, const Hidden& hidden) const {
    const auto is_hidden = [&](unsigned owner) {
        return owner == colon_owner ? hidden.colons : std::ranges::binary_search(hidden.digits, owner);
    };
    const std::size_t round = layout.cells.size() + width_;
    for (std::size_t x = 0; x < width_; ++x)
        if (const std::size_t cell = (offset + x) % round;
            cell < layout.cells.size() && !is_hidden(layout.owners[cell]))
            for_each_bit(layout.cells[cell], [&](unsigned y) { levels[leds_[x * height_ + y]] = full_level; });
}

} // namespace segmentd::display
