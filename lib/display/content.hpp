#pragma once

#include "display/animation.hpp"

#include <map>
#include <string>

namespace segmentd::display {

/// What the digits were last asked to show.
struct Message {
    enum class Kind { none, text, number, clock };

    Kind kind = Kind::none;
    std::string text; // or a clock's format
    double number = 0;
};

/// All that callers have asked of a display, notifications aside: what has to outlive a restart.
/// An LED follows its fade, else the playback, else the message, else its level.
struct Content {
    Message message;
    LedSet overwritten = 0; // since the message was set
    Levels levels{};
    std::map<unsigned, Fade> fades;
    std::optional<Playback> playback;
    LedSet playback_leds = 0;

    std::uint8_t brightness = full_level; // once there is no fade
    std::optional<Fade> brightness_fade;
    unsigned scroll_ms = 300;
};

} // namespace segmentd::display
