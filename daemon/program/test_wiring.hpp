#pragma once

#include "program/options.hpp"

namespace segmentd {

/// --test-wiring: leads the owner through a check of one display. Returns the exit code, and throws config::Error.
int test_wiring(const Options& options);

} // namespace segmentd
