#pragma once

#include "program/options.hpp"

namespace segmentd {

// What segmentd does instead of serving. Each returns the exit code, and throws config::Error.

/// --list-chips
int list_chips();
/// --blank
int blank_displays(const Options& options);

} // namespace segmentd
