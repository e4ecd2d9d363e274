#pragma once

#include "panel.hpp"

namespace segmentd::test {

using Rows = std::vector<std::string>;

inline Panel board(const std::string& settings = "") {
    return Panel{"module = 'max7219-fc16'\n" + settings, "max7219"};
}

/// As the reader sees it, with the dark columns at the right left out.
inline Rows rows_of(Panel& panel) {
    const display::Matrix& matrix = *panel.wiring().matrix();
    const Levels levels = panel.frame().levels;
    Rows rows(matrix.height);
    for (std::size_t pixel = 0; pixel < matrix.pixels.size(); ++pixel)
        rows[pixel / matrix.width] += levels[matrix.pixels[pixel]] != 0 ? '#' : ' ';
    for (std::string& row : rows)
        row.erase(row.find_last_not_of(' ') + 1);
    return rows;
}

inline Rows drawn(const display::Dictionary& message, Panel panel = board()) {
    panel.show(message);
    return rows_of(panel);
}

inline Rows written(const std::string& text, const std::string& settings = "") {
    return drawn({{"text", text}}, board(settings));
}

} // namespace segmentd::test
