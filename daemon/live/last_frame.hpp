#pragma once

#include "config/config.hpp"
#include "display/display.hpp"

namespace segmentd {

/// What is left showing when the daemon has stopped or died, as on-exit and exit-text say.
inline Frame last_frame(const config::DisplayConfig& config, const display::Display& display, Now now) {
    if (config.exit_text)
        return display.still_frame(*config.exit_text, now);
    return config.keep_on_exit ? display.resting_frame(now) : dark_frame(config.setup.geometry());
}

} // namespace segmentd
