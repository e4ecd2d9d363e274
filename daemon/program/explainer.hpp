#pragma once

#include "config/error.hpp"
#include "program/options.hpp"

namespace segmentd {

// A call that starts the service waits until somebody takes the bus name, or for 25 s. So when a bad configuration
// stops the daemon, these take the name in its place, and answer every call with the error.

/// Answers the calls that are already waiting. It never throws, since that would hide the configuration's error.
void explain_to_waiting_callers(const Options& options, const config::Error& error) noexcept;

/// --explain: answers later calls, until the file is mended or the daemon starts. Returns the exit code.
int explain_until_mended(const Options& options);

} // namespace segmentd
