#include "state/saved_state.hpp"

namespace segmentd::state {

SavedState capture(const display::Display& display, const config::Initial& initial) {
    return {display.wiring().geometry(), display.wiring().digit_leds(), initial, display.content()};
}

display::Display resume(const config::DisplayConfig& config, std::optional<SavedState> saved, display::Now now) {
    display::Display display{config.wiring};
    if (saved) {
        display::Content& content = saved->content;
        // Single LEDs mean something else on other wiring.
        if (saved->geometry != config.wiring.geometry() || saved->digit_leds != config.wiring.digit_leds()) {
            content.levels = {};
            content.fades.clear();
            content.overwritten = content.playback_leds = 0;
        }
        display.restore(std::move(content), now);
    }
    if (!saved || saved->initial.text != config.initial.text)
        display.set_text(config.initial.text, now);
    if (!saved || saved->initial.brightness != config.initial.brightness)
        display.set_brightness(config.initial.brightness);
    if (!saved || saved->initial.scroll_ms != config.initial.scroll_ms)
        display.set_scroll_ms(config.initial.scroll_ms, now);
    return display;
}

} // namespace segmentd::state
