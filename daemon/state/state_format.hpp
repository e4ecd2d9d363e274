#pragma once

#include "state/saved_state.hpp"

namespace segmentd::state {

// The format is described in docs/architecture.md. Every later release must go on reading every version.

inline constexpr unsigned format_version = 3;
inline constexpr std::size_t max_file_bytes = 32 << 20;

std::string serialize(const SavedState& state);

/// Throws config::Error, or what an animation throws for bad steps. Nothing in it may have started after `now`.
SavedState deserialize(std::string_view bytes, const std::string& file, Time now);

} // namespace segmentd::state
