#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace segmentd::config {

/// A ready-made board.
struct Module {
    enum class Extras {
        none,
        colon,        // in place of the second digit's dot; the other dots are not wired
        lamps,        // led1 and so on, on each grid's ninth segment
        common_anode, // a grid is one segment of every digit
    };

    std::string_view name;
    std::string_view description;
    std::string_view chip;
    unsigned grids;
    std::vector<unsigned> digits; // from the left: grids, or segment pins with common anodes
    Extras extras = Extras::none;
    std::vector<unsigned> keys{}; // s1 and so on, as 8 × row + column of a TM1638
    std::string_view settings{};  // any more keys, the same for any number of boards

    /// The configuration that it stands for, for so many boards side by side.
    std::string expand(unsigned boards) const;
};

const std::vector<Module>& modules();

} // namespace segmentd::config
