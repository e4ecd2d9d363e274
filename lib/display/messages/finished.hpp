#pragma once

#include "base/clock.hpp"

#include <cstdint>
#include <string>
#include <vector>

namespace segmentd::display {

/// Why a message has ended.
enum class Reason { elapsed, expired, dismissed, replaced, dropped };

/// When and why a message will end, if nothing comes between.
struct PlannedEnd {
    Time time = never;
    Reason reason = Reason::expired;
};

/// A message that has ended, of which callers are to be told.
struct Finished {
    std::uint32_t id; // 0 for a page, which its field and its name tell from others
    Reason reason;
    std::string field{};
    std::string page{};

    bool operator==(const Finished&) const = default;
};
using FinishedList = std::vector<Finished>;

} // namespace segmentd::display
