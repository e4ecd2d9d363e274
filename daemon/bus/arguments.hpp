#pragma once

#include "display/display.hpp"
#include "display/messages/message_keys.hpp"
#include "sdbus.hpp"

namespace segmentd::bus {

// Each reads the next argument of a call. Views stay valid for as long as the call does.

std::string_view read_text(sd_bus_message* call);
Bytes read_bytes(sd_bus_message* call);
bool read_flag(sd_bus_message* call);
std::uint8_t read_level(sd_bus_message* call);
std::uint32_t read_unsigned(sd_bus_message* call);
Leds read_leds(sd_bus_message* call);
/// An a{sv}.
display::Dictionary read_dictionary(sd_bus_message* call);

// These also read the repeat count that follows the steps.
std::pair<display::LevelSteps, std::uint32_t> read_level_steps(sd_bus_message* call);
std::pair<display::GroupSteps, std::uint32_t> read_group_steps(sd_bus_message* call);

} // namespace segmentd::bus
