#include "terminal/drawing.hpp"

#include "base/strings.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <sstream>

#include <fmt/core.h>

namespace segmentd::ctl {
namespace {

/// The characters for dark, dim, medium and bright.
struct Shades {
    std::array<std::string_view, 4> unicode;
    std::string_view ascii;
};
constexpr Shades horizontal{{" ", "┄", "─", "━"}, " .-="};
constexpr Shades vertical{{" ", "┆", "│", "┃"}, " :!|"};
constexpr Shades falling{{" ", "`", "\\", "╲"}, " `\\\\"};
constexpr Shades rising{{" ", "'", "/", "╱"}, " '//"};
constexpr Shades point{{" ", "·", "•", "●"}, " .oO"};
constexpr Shades lamp{{"·", "░", "▒", "█"}, ".:+#"};
/// Not shades, but which of two pixels are lit: neither, the upper, the lower, or both.
constexpr Shades halves{{" ", "▀", "▄", "█"}, " '.:"};

/// The places in a digit's wiring.
namespace segment {
enum : std::size_t { a, b, c, d, e, f, g, dot, h, i, j, k, l, m, n };
}

constexpr unsigned block_size = 8; // of a common matrix

using Colour = std::array<double, 3>;

constexpr Colour amber(double light) {
    return {light, 0.25 * light, 0.02 * light};
}

/// An unlit LED is a faint grey, as on a real display.
std::string colour_code(Colour colour) {
    const auto channel = [&](std::size_t i) { return std::lround(38 + 217 * std::pow(colour[i], 1 / 2.2)); };
    return fmt::format("{};{};{}", channel(0), channel(1), channel(2));
}

class Painter {
public:
    Painter(const Panel& panel, const Style& style) : panel_(panel), display_(panel.display), style_(style) {}

    Canvas draw() const {
        const std::string title =
            display_.name == display_.chip ? display_.name : display_.name + " (" + display_.chip + ")";
        Canvas canvas{display_.state == "ready" ? title : title + ": " + display_.state};
        canvas.put_below(picture());
        constexpr std::size_t narrowest_legend = 32;
        const std::size_t width = std::min<std::size_t>(std::max(canvas.width(), narrowest_legend), style_.width);
        canvas.put_below(named_leds(width));
        canvas.put_below(keys(width));
        return canvas;
    }

private:
    bool as_digits() const { return !style_.grid && !display_.digits.empty(); }
    bool as_matrix() const { return !style_.grid && !display_.pixels.empty(); }
    double light(int led) const { return std::clamp(panel_.light.at(static_cast<std::size_t>(led)), 0.0, 1.0); }

    Canvas picture() const {
        if (as_digits())
            return digits();
        if (as_matrix())
            return matrix();
        return grids();
    }

    void paint(Canvas& canvas, std::size_t row, const Shades& shades, std::size_t count, Colour colour) const {
        const double strongest = *std::max_element(colour.begin(), colour.end());
        const auto shade = style_.colour ? 3 : static_cast<std::size_t>(std::ceil(3 * std::sqrt(strongest)));
        std::string text;
        for (std::size_t i = 0; i < count; ++i)
            text += style_.ascii ? shades.ascii.substr(shade, 1) : shades.unicode.at(shade);
        if (style_.colour)
            text = fmt::format("\33[38;2;{}m{}\33[0m", colour_code(colour), text);
        canvas.write(row, text, count);
    }

    void paint_led(Canvas& canvas, std::size_t row, const Shades& shades, std::size_t count, int led) const {
        if (led < 0)
            canvas.write(row, std::string(count, ' '));
        else
            paint(canvas, row, shades, count, amber(light(led)));
    }

    Canvas digit(const std::vector<int>& leds) const {
        return leds.size() > segment::n ? fourteen_segments(leds) : seven_segments(leds);
    }

    Canvas fourteen_segments(const std::vector<int>& leds) const {
        using namespace segment;
        Canvas canvas;
        for (const auto& [row, bar] : {std::pair{0U, a}, {4U, d}}) {
            canvas.write(row, " ");
            paint_led(canvas, row, horizontal, 5, leds.at(bar));
            canvas.write(row, " ");
            paint_led(canvas, row, point, 1, bar == d ? leds.at(dot) : -1);
        }
        const auto paint_half = [&](std::size_t row, const Shades& left, const Shades& right,
                                    const std::array<std::size_t, 5>& strokes) {
            paint_led(canvas, row, vertical, 1, leds.at(strokes[0]));
            paint_led(canvas, row, left, 1, leds.at(strokes[1]));
            canvas.write(row, " ");
            paint_led(canvas, row, vertical, 1, leds.at(strokes[2]));
            canvas.write(row, " ");
            paint_led(canvas, row, right, 1, leds.at(strokes[3]));
            paint_led(canvas, row, vertical, 1, leds.at(strokes[4]));
        };
        paint_half(1, falling, rising, {f, h, i, j, b});
        paint_half(3, rising, falling, {e, k, l, m, c});

        // With no n, g is the whole bar.
        const int right_half = leds.at(n) >= 0 ? leds.at(n) : leds.at(g);
        canvas.write(2, " ");
        paint_led(canvas, 2, horizontal, 2, leds.at(g));
        canvas.write(2, " ");
        paint_led(canvas, 2, horizontal, 2, right_half);
        return canvas;
    }

    Canvas seven_segments(const std::vector<int>& leds) const {
        using namespace segment;
        Canvas canvas;
        for (const auto& [row, bar] : {std::pair{0U, a}, {2U, g}, {4U, d}}) {
            canvas.write(row, " ");
            paint_led(canvas, row, horizontal, 4, leds.at(bar));
            canvas.write(row, " ");
            paint_led(canvas, row, point, 1, bar == d ? leds.at(dot) : -1);
        }
        for (const auto& [row, left, right] : {std::tuple{1U, f, b}, {3U, e, c}}) {
            paint_led(canvas, row, vertical, 1, leds.at(left));
            canvas.write(row, "    ");
            paint_led(canvas, row, vertical, 1, leds.at(right));
        }
        return canvas;
    }

    /// Two LEDs to a pair of dots. A single one lights both.
    Canvas colon(const std::vector<int>& leds) const {
        Canvas canvas;
        for (std::size_t i = 0; i < leds.size(); i += 2) {
            paint_led(canvas, 1, point, 1, leds[i]);
            paint_led(canvas, 3, point, 1, leds[std::min(i + 1, leds.size() - 1)]);
        }
        canvas.write(1, " ");
        return canvas;
    }

    Canvas digits() const {
        const auto dots = display_.named_leds.find("colon");
        std::vector<Canvas> cells;
        for (std::size_t i = 0; i < display_.digits.size(); ++i) {
            if (dots != display_.named_leds.end() && i == display_.digits.size() / 2)
                cells.push_back(colon(dots->second));
            cells.push_back(digit(display_.digits[i]));
        }
        return flow(cells, style_.width, 0, 1);
    }

    /// One character for a pixel and the one below it, which makes each about square.
    std::string pixel_pair(unsigned x, unsigned y) const {
        const auto pixel = [&](unsigned row) { return light(display_.pixels.at(row * display_.width + x)); };
        const bool has_lower = y + 1 < display_.height;
        const double upper = pixel(y);
        const double lower = has_lower ? pixel(y + 1) : 0;
        if (style_.colour && !style_.ascii)
            return fmt::format("\33[38;2;{}m{}▀\33[0m", colour_code(amber(upper)),
                               has_lower ? fmt::format("\33[48;2;{}m", colour_code(amber(lower))) : "");
        const std::size_t lit = (upper > 0 ? 1U : 0U) + (lower > 0 ? 2U : 0U);
        return std::string{style_.ascii ? halves.ascii.substr(lit, 1) : halves.unicode.at(lit)};
    }

    /// One that is too wide wraps between its blocks.
    Canvas matrix() const {
        std::vector<Canvas> blocks((display_.width + block_size - 1) / block_size);
        for (unsigned y = 0; y < display_.height; y += 2)
            for (unsigned x = 0; x < display_.width; ++x)
                blocks[x / block_size].write(y / 2, pixel_pair(x, y), 1);
        return flow(blocks, style_.width, 0, 1);
    }

    /// A row for each grid, in blocks.
    Canvas grids() const {
        std::vector<Canvas> blocks((display_.grids + block_size - 1) / block_size);
        for (unsigned led = 0; led < display_.grids * display_.segments; ++led) {
            const unsigned grid = led / display_.segments;
            Canvas& block = blocks[grid / block_size];
            block.write(grid % block_size, led % display_.segments == 0 ? "" : " ");
            paint_led(block, grid % block_size, lamp, 2, static_cast<int>(led));
        }
        return flow(blocks, style_.width, 3, 1);
    }

    Canvas named_leds(std::size_t width) const {
        std::vector<Canvas> entries;
        for (const auto& [name, leds] : display_.named_leds) {
            if (name == "colon" && as_digits())
                continue;
            std::vector<Canvas> lamps(leds.size() == 3 ? 1 : leds.size());
            if (leds.size() == 3)
                paint(lamps[0], 0, lamp, 1, {light(leds[0]), light(leds[1]), light(leds[2])});
            else
                for (std::size_t i = 0; i < leds.size(); ++i)
                    paint_led(lamps[i], 0, lamp, 1, leds[i]);
            lamps.emplace_back(" " + name);
            entries.push_back(flow(lamps, width, 0));
        }
        return flow(entries, width, 2);
    }

    Canvas keys(std::size_t width) const {
        std::vector<Canvas> caps;
        for (const KeyCap& key : panel_.keys) {
            Canvas& cap = caps.emplace_back("[");
            if (key.down)
                paint(cap, 0, lamp, 1, amber(1));
            else
                cap.write(0, std::string{key.mark});
            cap.write(0, "] " + key.name);
        }
        return flow(caps, width, 2);
    }

    const Panel& panel_;
    const DisplayInfo& display_;
    const Style& style_;
};

} // namespace

Canvas draw(const std::vector<Panel>& panels, const Style& style) {
    std::vector<Canvas> pictures;
    pictures.reserve(panels.size());
    for (const Panel& panel : panels)
        pictures.push_back(Painter{panel, style}.draw());
    return flow(pictures, style.width, 4, 1);
}

Canvas draw(std::string_view notice, const Style& style) {
    std::vector<Canvas> words;
    std::istringstream text{printable(notice)};
    for (std::string word; text >> word;)
        words.emplace_back(word);
    return flow(words, style.width, 1);
}

} // namespace segmentd::ctl
