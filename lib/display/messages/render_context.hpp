#pragma once

#include "base/clock.hpp"
#include "display/surfaces/wiring.hpp"

#include <memory>

namespace segmentd::display {

/// By the name of their field, with "" for the whole display.
using Surfaces = std::map<std::string, std::shared_ptr<const Surface>>;

Surfaces surfaces_of(const Wiring& wiring);

/// All that the look of a message depends on, but for the time.
struct RenderContext {
    const Wiring& wiring;
    const Surfaces& surfaces;
    Duration scroll_step;
    bool time_synced;

    /// Throws InvalidArgument if there is no such field.
    const Surface& surface(const std::string& field) const;
};

/// Whether a message in the first field leaves nothing to be seen of one in the second.
inline bool hides(const std::string& upper, const std::string& lower) {
    return upper.empty() || upper == lower;
}

inline bool overlap(const std::string& field, const std::string& other) {
    return hides(field, other) || hides(other, field);
}

} // namespace segmentd::display
