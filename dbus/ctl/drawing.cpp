#include "drawing.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/core.h>

namespace segmentd::ctl {
namespace {

/// The characters for dark, dim, medium and bright.
using Shades = std::array<std::string_view, 4>;
constexpr Shades horizontal{" ", "┄", "─", "━"};
constexpr Shades vertical{" ", "┆", "│", "┃"};
constexpr Shades point{" ", "·", "•", "●"};
constexpr Shades lamp{"·", "░", "▒", "█"};

using Colour = std::array<double, 3>;
constexpr Colour amber{1, 0.25, 0.02};
constexpr unsigned gap = 4;

class Block {
public:
    Block(const Panel& panel, const Style& style) : panel_(panel), style_(style) {
        const DisplayInfo& display = panel.display;
        const std::string title =
            display.name == display.chip ? display.name : display.name + " (" + display.chip + ")";
        write(0, display.state == "ready" ? title : title + ": " + display.state);
        if (style.grid || display.digits.empty())
            draw_grid();
        else
            draw_digits();
        draw_named_leds();
    }

    std::size_t height() const { return rows_.size(); }
    std::size_t width() const {
        return std::max_element(rows_.begin(), rows_.end(), [](auto& a, auto& b) { return a.width < b.width; })->width;
    }
    std::string padded_row(std::size_t index) const {
        const Row row = index < rows_.size() ? rows_[index] : Row{};
        return row.text + std::string(width() + gap - row.width, ' ');
    }

private:
    struct Row {
        std::string text;
        std::size_t width = 0;
    };

    Row& row(std::size_t index) {
        rows_.resize(std::max(rows_.size(), index + 1));
        return rows_[index];
    }

    void write(std::size_t index, const std::string& ascii) {
        row(index).text += ascii;
        row(index).width += ascii.size();
    }

    double light(int led) const { return std::clamp(panel_.light.at(static_cast<std::size_t>(led)), 0.0, 1.0); }

    void paint(std::size_t index, const Shades& shades, std::size_t count, Colour colour) {
        const double strongest = *std::max_element(colour.begin(), colour.end());
        const auto shade = static_cast<std::size_t>(std::ceil(3 * std::sqrt(strongest)));
        Row& target = row(index);
        if (style_.colour) {
            // An unlit LED is a faint grey, as on a real display.
            const auto channel = [&](std::size_t i) { return std::lround(38 + 217 * std::pow(colour[i], 1 / 2.2)); };
            target.text += fmt::format("\33[38;2;{};{};{}m", channel(0), channel(1), channel(2));
        }
        for (std::size_t i = 0; i < count; ++i)
            target.text += style_.colour ? shades.back() : shades.at(shade);
        target.text += style_.colour ? "\33[0m" : "";
        target.width += count;
    }

    void paint_led(std::size_t index, const Shades& shades, std::size_t count, int led) {
        if (led < 0)
            write(index, std::string(count, ' '));
        else
            paint(index, shades, count, {amber[0] * light(led), amber[1] * light(led), amber[2] * light(led)});
    }

    void draw_digits() {
        enum Segment : std::size_t { a, b, c, d, e, f, g, dot };
        const DisplayInfo& display = panel_.display;
        const auto colon = display.named_leds.find("colon");
        for (std::size_t i = 0; i < display.digits.size(); ++i) {
            const std::vector<int>& leds = display.digits[i];
            if (colon != display.named_leds.end() && i == display.digits.size() / 2) {
                for (std::size_t index = 1; index <= 5; ++index) {
                    paint_led(index, point, 1, index % 2 == 0 ? colon->second.at(0) : -1);
                    write(index, " ");
                }
            }
            for (const auto& [index, bar] : {std::pair{1U, a}, {3U, g}, {5U, d}}) {
                write(index, " ");
                paint_led(index, horizontal, 4, leds.at(bar));
                write(index, " ");
                paint_led(index, point, 1, bar == d ? leds.at(dot) : -1);
            }
            for (const auto& [index, left, right] : {std::tuple{2U, f, b}, {4U, e, c}}) {
                paint_led(index, vertical, 1, leds.at(left));
                write(index, "    ");
                paint_led(index, vertical, 1, leds.at(right));
                write(index, " ");
            }
        }
    }

    void draw_grid() {
        const DisplayInfo& display = panel_.display;
        for (unsigned led = 0; led < display.grids * display.segments; ++led) {
            paint_led(1 + led / display.segments, lamp, 2, static_cast<int>(led));
            write(1 + led / display.segments, " ");
        }
    }

    void draw_named_leds() {
        constexpr std::size_t widest = 24;
        std::size_t index = rows_.size();
        for (const auto& [name, leds] : panel_.display.named_leds) {
            if (name == "colon" && !panel_.display.digits.empty())
                continue;
            if (row(index).width >= widest)
                ++index;
            if (leds.size() == 3)
                paint(index, lamp, 1, {light(leds[0]), light(leds[1]), light(leds[2])});
            else
                paint_led(index, lamp, 1, leds.at(0));
            write(index, " " + name + "  ");
        }
    }

    const Panel& panel_;
    const Style& style_;
    std::vector<Row> rows_;
};

} // namespace

std::vector<std::string> draw(const std::vector<Panel>& panels, const Style& style) {
    std::vector<std::vector<Block>> shelves;
    std::size_t used = style.width;
    for (const Panel& panel : panels) {
        Block block{panel, style};
        if (used + block.width() > style.width) {
            shelves.emplace_back();
            used = 0;
        }
        used += block.width() + gap;
        shelves.back().push_back(std::move(block));
    }

    std::vector<std::string> lines;
    for (const std::vector<Block>& shelf : shelves) {
        std::size_t height = 0;
        for (const Block& block : shelf)
            height = std::max(height, block.height());
        for (std::size_t index = 0; index <= height; ++index) {
            std::string& line = lines.emplace_back();
            for (const Block& block : shelf)
                line += block.padded_row(index);
            line.erase(line.find_last_not_of(' ') + 1);
        }
    }
    return lines;
}

} // namespace segmentd::ctl
