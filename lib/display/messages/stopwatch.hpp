#pragma once

#include "base/clock.hpp"

#include <optional>

namespace segmentd::display {

/// Adds up the time for which it has run.
struct Stopwatch {
    Duration earlier{};          // from the runs that are over
    std::optional<Time> since{}; // nothing while it is stopped

    bool running() const { return since.has_value(); }
    Duration read(Time now) const { return earlier + (since ? now - *since : 0ns); }
    /// When it reads so much, but not before this run began. Never while it is stopped.
    Time reaches(Duration time) const { return since ? *since + std::max(time - earlier, 0ns) : never; }

    void start(Time now) { since = since.value_or(now); }
    void stop(Time now) { *this = {read(now)}; }
};

} // namespace segmentd::display
