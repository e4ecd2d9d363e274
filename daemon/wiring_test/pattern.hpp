#pragma once

#include "config/config.hpp"

namespace segmentd::wiring_test {

/// Two pictures that take turns. A picture that stood still could be left over from before, and one with every LED lit
/// looks the same however the segments are wired.
struct Pattern {
    std::string text; // "1234"
    Frame with_text;
    Frame all_lit;
};

Pattern pattern_for(const config::DisplayConfig& display);

} // namespace segmentd::wiring_test
