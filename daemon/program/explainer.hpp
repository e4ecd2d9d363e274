#pragma once

#include "config/error.hpp"
#include "program/options.hpp"

namespace segmentd {

// A call that starts the service waits until somebody takes the bus name, or for 25 s. So when a bad configuration
// stops the daemon, these take the name in its place, and answer every call with the error.

/// For the calls that are already waiting. Never fails: the error matters more.
void explain_to_waiting_callers(const Options& options, const config::Error& error) noexcept;

/// --explain: for those that come later, until the file is mended or the daemon starts. Returns the exit code.
int explain_until_mended(const Options& options);

} // namespace segmentd
