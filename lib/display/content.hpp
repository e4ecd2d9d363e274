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

/// What drives an LED that has no fade. A message leaves all but the digits and the colon to their levels.
enum class Source : char { level = 'l', message = 'm', playback = 'p' };

/// All that callers have asked of a display, notifications aside: what has to outlive a restart.
struct Content {
    explicit Content(const Geometry& geometry) : sources(geometry.leds(), Source::message), levels(geometry.leds()) {}

    Message message;
    std::vector<Source> sources;
    Levels levels;
    std::map<unsigned, Fade> fades;
    std::optional<Playback> playback;

    std::uint8_t brightness = full_level; // once there is no fade
    std::optional<Fade> brightness_fade;
    unsigned scroll_ms = 300;
};

} // namespace segmentd::display
