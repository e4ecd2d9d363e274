#pragma once

#include "wiring_test/console.hpp"
#include "wiring_test/line_findings.hpp"

namespace segmentd::wiring_test {

/// Leads the owner through the supply and each line with a multimeter, and stops at the first wrong reading.
/// Returns what that shows, or nothing if every reading was right.
std::optional<Finding> measure_lines(const Subject& subject, gpio::Backend& backend, Console& console);

} // namespace segmentd::wiring_test
