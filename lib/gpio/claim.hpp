#pragma once

#include "gpio/backend.hpp"

namespace segmentd::gpio {

/// Displays that share lines, directly or through others, and must therefore be driven by one thread.
struct SharingGroup {
    bool slow = false;    // they are on the thread for slow lines
    bool started = false; // one of them is running, so their thread is settled
};

/// A request, and the levels that it drives. Chips that share a line share this.
struct HeldLines {
    std::unique_ptr<Request> request;
    unsigned levels = 0;
    bool slow = false;
    std::shared_ptr<SharingGroup> group;
};

struct HeldLine {
    std::shared_ptr<HeldLines> lines;
    unsigned index = 0; // in the request
};

/// A line for each of a display's pins. A line is let go with the last copy that has it.
using Claim = std::vector<HeldLine>;

} // namespace segmentd::gpio
