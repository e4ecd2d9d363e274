#pragma once

#include "display/messages/notifications.hpp"
#include "display/messages/pages.hpp"

namespace segmentd::display {

/// What drives an LED that has no fade. A message takes over only the LEDs that it draws on.
enum class Source : char { level = 'l', message = 'm', playback = 'p' };

using Fades = std::map<unsigned, Fade>; // by LED

/// All that callers have asked of a display: what has to outlive a restart.
/// A pulse is a fade that only covers: when it ends, what lies beneath it shows again.
struct Content {
    explicit Content(const Geometry& geometry) : sources(geometry.leds(), Source::message), levels(geometry.leds()) {}

    std::map<std::string, Pages> beneath; // by field. None is empty, and "" stands alone
    Notifications notifications;

    std::vector<Source> sources;
    Levels levels;
    Fades fades;
    Fades pulses;
    SharedAnimation playback; // of whole frames

    std::uint8_t brightness = full_level; // once there is no fade
    std::optional<Fade> brightness_fade;
    std::optional<Fade> brightness_pulse;
    unsigned scroll_ms = 300;
};

} // namespace segmentd::display
