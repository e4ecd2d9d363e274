#pragma once

#include "state/saved_state.hpp"

#include <functional>

namespace segmentd::state {

// The format is described in docs/architecture.md. Every later release must go on reading every version.

inline constexpr unsigned format_version = 4;
inline constexpr std::size_t max_file_bytes = 32 << 20;

/// What is long and never changes is a part, with a file of its own that is written only once.
struct Files {
    std::string state;
    /// By a digest of their contents. These refer to what was serialised, which must not change meanwhile.
    std::map<std::string, std::function<std::string()>> parts;
};

Files serialize(const display::Display& display, const config::Initial& initial);

struct Origin {
    std::string file;
    Time now;          // nothing in it may have started later
    Duration asleep{}; // how far CLOCK_MONOTONIC, which versions 1 and 2 use, lies behind
    std::function<std::string(const std::string& digest)> read_part{};
};

/// Throws config::Error, what read_part() throws, or what a message or an animation throws for bad values.
SavedState deserialize(std::string_view bytes, const Origin& origin);

} // namespace segmentd::state
