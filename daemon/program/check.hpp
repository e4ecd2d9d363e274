#pragma once

#include "program/options.hpp"

namespace segmentd {

/// --check: describes each display and where its wires go. Returns the exit code, and throws config::Error.
int check_configuration(const Options& options);

} // namespace segmentd
