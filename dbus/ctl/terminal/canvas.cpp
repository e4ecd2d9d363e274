#include "terminal/canvas.hpp"

#include <algorithm>

namespace segmentd::ctl {

void Canvas::write(std::size_t row, std::string_view text, std::size_t width) {
    rows_.resize(std::max(rows_.size(), row + 1));
    rows_[row].text += text;
    rows_[row].width += width;
}

void Canvas::put_beside(const Canvas& other, std::size_t gap) {
    const std::size_t column = rows_.empty() ? 0 : width() + gap;
    rows_.resize(std::max(height(), other.height()));
    for (std::size_t row = 0; row < other.height(); ++row) {
        write(row, std::string(column - rows_[row].width, ' '));
        write(row, other.rows_[row].text, other.rows_[row].width);
    }
}

void Canvas::put_below(const Canvas& other, std::size_t gap) {
    rows_.resize(rows_.empty() ? 0 : height() + gap);
    rows_.insert(rows_.end(), other.rows_.begin(), other.rows_.end());
}

std::size_t Canvas::width() const {
    std::size_t widest = 0;
    for (const Row& row : rows_)
        widest = std::max(widest, row.width);
    return widest;
}

std::vector<std::string> Canvas::lines() const {
    std::vector<std::string> lines;
    lines.reserve(rows_.size());
    for (const Row& row : rows_)
        lines.push_back(row.text.substr(0, row.text.find_last_not_of(' ') + 1));
    return lines;
}

Canvas flow(const std::vector<Canvas>& pieces, std::size_t width, std::size_t gap, std::size_t row_gap) {
    Canvas all;
    Canvas shelf;
    for (const Canvas& piece : pieces) {
        if (shelf.height() > 0 && shelf.width() + gap + piece.width() > width) {
            all.put_below(shelf, row_gap);
            shelf = {};
        }
        shelf.put_beside(piece, gap);
    }
    all.put_below(shelf, row_gap);
    return all;
}

} // namespace segmentd::ctl
