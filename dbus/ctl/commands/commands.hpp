// Each command is in the file of its name, or of its twin's. One that changes a display returns when the change is on
// the wire, so that a failed display is reported.

#pragma once

#include "command.hpp"

namespace segmentd::ctl {

Command bar_command();
Command blink_command();
Command breathe_command();
Command brightness_command();
Command clear_command();
Command clock_command();
Command countdown_command();
Command dismiss_command();
Command fade_command();
Command identify_command();
Command keys_command();
Command led_command();
Command list_command();
Command notify_command();
Command number_command();
Command pause_command();
Command power_command();
Command reload_command();
Command reset_command();
Command resume_command();
Command scroll_command();
Command show_command();
Command status_command();
Command stopwatch_command();
Command test_command();
Command text_command();
Command watch_command();

} // namespace segmentd::ctl
