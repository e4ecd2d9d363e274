#pragma once

#include "values.hpp"

namespace segmentd::ctl {

/// A fade to these levels, which takes so long.
struct Step {
    Levels levels;
    Milliseconds time;
};

/// The levels that these LEDs are showing.
Levels levels_of(const DisplayInfo& display, const std::vector<int>& leds);

/// Whether the LED of that name is an RGB LED, or a group of nothing but those.
bool is_rgb(const DisplayInfo& display, const std::string& name);

/// For a command that asks an LED to be dim: says so if the chip cannot do that.
void note_lack_of_dimming(const DisplayInfo& display, std::string_view advice = "");
bool is_dim(std::uint8_t level);

void append_levels(const MessageHandle& call, const Levels& levels);

/// Ends a call with steps and their repeat count, and sends it. A step has one level, unless it is for a group.
void animate(Client& client, const MessageHandle& call, bool group, const std::vector<Step>& steps, unsigned repeat);

/// Starts a call that takes an LED: one method by its name, and the other by its pins.
MessageHandle begin_for_led(Client& client, const DisplayInfo& display, const std::string& led, const char* by_name,
                            const char* by_pins);

} // namespace segmentd::ctl
