#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace segmentd::config {

/// A ready-made board.
struct Module {
    enum class Extras {
        none,
        lamps,        // led1 and so on, on each grid's ninth segment
        common_anode, // a grid is one segment of every digit
        crosswise,    // SparkFun's: a grid is two segments of every digit, on pins n and n + 4
    };

    /// A colon or a symbol. On a display of several boards, its name gets the board's number.
    struct Mark {
        std::string_view name;
        unsigned grid;
        unsigned segment;
    };

    std::string_view name;
    std::string_view description;
    std::string_view chip;
    unsigned grids;
    std::vector<unsigned> digits; // from the left: grids, or segment pins with common anodes
    Extras extras = Extras::none;
    std::vector<unsigned> keys{}; // s1 and so on, as 8 × row + column of a TM1638
    std::string_view settings{};  // any more keys, the same for any number of boards
    std::vector<Mark> marks{};

    /// Whether the board pulls all of its inputs up, where the chip itself does not.
    bool has_pull_ups() const { return chip == "tm1637" || chip == "tm1638"; }

    /// The configuration that it stands for, for so many boards side by side.
    std::string expand(unsigned boards) const;
};

const std::vector<Module>& modules();

} // namespace segmentd::config
