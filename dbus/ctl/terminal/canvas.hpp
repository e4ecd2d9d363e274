#pragma once

#include <string>
#include <vector>

namespace segmentd::ctl {

/// Rows of text whose widths are known, whatever escapes and wide encodings are in them.
class Canvas {
public:
    Canvas() = default;
    explicit Canvas(std::string_view ascii) { write(0, ascii); }

    void write(std::size_t row, std::string_view text, std::size_t width);
    void write(std::size_t row, std::string_view ascii) { write(row, ascii, ascii.size()); }
    void put_beside(const Canvas& other, std::size_t gap = 0);
    void put_below(const Canvas& other, std::size_t gap = 0);

    std::size_t width() const;
    std::size_t height() const { return rows_.size(); }
    std::vector<std::string> lines() const;

private:
    struct Row {
        std::string text;
        std::size_t width = 0;
    };

    std::vector<Row> rows_;
};

/// Sets the pieces side by side, and wraps them like words.
Canvas flow(const std::vector<Canvas>& pieces, std::size_t width, std::size_t gap, std::size_t row_gap = 0);

} // namespace segmentd::ctl
