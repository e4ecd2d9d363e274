#include "base/strings.hpp"
#include "commands/commands.hpp"
#include "led_calls.hpp"
#include "level_input.hpp"

#include <cmath>

#include <fmt/core.h>

namespace segmentd::ctl {
namespace {

Value percentage_value(const std::string& text) {
    const auto percent = text.ends_with('%') ? parse_decimal(trim(text.substr(0, text.size() - 1))) : std::nullopt;
    if (percent && *percent >= 0 && *percent <= 100)
        return *percent;
    throw UsageError(fmt::format("{} is not a percentage from 0% to 100%", quote(text)));
}

/// Darkens all but the first so many percent.
void fill(Levels& levels, double percent) {
    const auto lit = std::lround(static_cast<double>(levels.size()) * percent / 100);
    std::fill(levels.begin() + lit, levels.end(), 0);
}

/// Returns the levels that it set.
Levels set_led(Client& client, const DisplayInfo& display, const std::string& which, const std::string& level,
               const Invocation& invocation) {
    Levels levels = parse_levels(level, levels_of(display, parse_led(which, display)));
    fill(levels, invocation.get("--fill", 100.0));
    const MessageHandle call = begin_for_led(client, display, which, "SetNamedLed", "SetLed");
    if (display.named_leds.contains(which))
        append_levels(call, levels);
    else
        check(sd_bus_message_append(call.get(), "y", levels[0]));
    client.send(call);
    return levels;
}

void run_led(Client& client, const Invocation& invocation) {
    const std::vector<std::string>& arguments = invocation.arguments;
    const bool pins_apart = arguments.size() > 3; // GRID SEGMENT, in place of GRID,SEGMENT
    if (pins_apart && !parse_unsigned(arguments[1]))
        throw UsageError("write the levels as one word, such as 40% or 255,136,0");
    const std::string which = pins_apart ? arguments[1] + ',' + arguments[2] : arguments[1];
    parse_led(which, client.display(arguments[0])); // refuses a wrong name before any input is read
    if (arguments.size() == 2 && !invocation.has("--fill"))
        throw UsageError("LEVEL is missing; a colour such as \"#ff8800\" needs quotes, or the shell drops it");

    bool has_noted = false;
    const auto set = [&](const DisplayInfo& display, const std::string& level) {
        const Levels levels = set_led(client, display, which, level, invocation);
        if (!has_noted && std::ranges::any_of(levels, is_dim)) {
            note_lack_of_dimming(display, levels.size() > 1 ? "; --fill 50% lights half of a group" : "");
            has_noted = true;
        }
    };
    for_each_level(client, invocation, arguments.size() > 2 ? arguments.back() : "on", set);
}

} // namespace

Command led_command() {
    return {"led",
            "NAME LED [LEVEL|-]",
            "Set an LED, or a group",
            run_led,
            {{"--fill", "Light only so much of a group, from its first LED", "PERCENT", percentage_value}},
            1};
}

} // namespace segmentd::ctl
