#pragma once

#include "wiring_test/pattern.hpp"
#include "wiring_test/trial.hpp"

namespace segmentd::wiring_test {

// Nobody can see a simulated display, so the test looks at its models and tells the owner.

/// Shows the pattern. Returns a sentence on what the models then show.
std::string watch_simulated(const config::DisplayConfig& display, const Pattern& pattern, Trial& trial,
                            Hardware& hardware);

/// Whether the display is dark now, and the kinds of breach of their datasheets that the models have seen.
std::string describe_simulated(const config::DisplayConfig& display, Hardware& hardware);

} // namespace segmentd::wiring_test
