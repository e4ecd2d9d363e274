#pragma once

#include "config/config.hpp"
#include "display/display.hpp"

namespace segmentd::state {

/// A display's content, with enough of its configuration to tell what has been edited since.
struct SavedState {
    Geometry geometry;
    Leds text_leds;
    config::Initial initial;
    display::Content content;
    std::vector<bool> under_messages;
};

SavedState capture(const display::Display& display, const config::Initial& initial);

/// A display that goes on from `saved`, except where its configuration has changed. Throws if `saved` is unusable.
display::Display resume(const config::DisplayConfig& config, const std::optional<SavedState>& saved, Now now);

/// Makes the display as its configuration starts it.
void reset(display::Display& display, const config::Initial& initial, Now now);

} // namespace segmentd::state
