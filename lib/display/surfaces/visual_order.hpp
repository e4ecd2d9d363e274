#pragma once

#include <string>
#include <string_view>

namespace segmentd::display {

/// A line of text with its characters in the order in which they stand, from left to right.
struct VisualText {
    std::string text;
    /// Whether it is read from its right end, as Hebrew is.
    bool right_to_left = false;
};

/// Applies Unicode's bidirectional algorithm, which also mirrors brackets. A number keeps its sign at its left.
VisualText in_visual_order(std::string_view text);

} // namespace segmentd::display
