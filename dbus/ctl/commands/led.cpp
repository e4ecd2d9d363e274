#include "base/strings.hpp"
#include "commands/commands.hpp"
#include "led_calls.hpp"
#include "level_input.hpp"

#include <fmt/core.h>

namespace segmentd::ctl {
namespace {

Value percentage_value(const std::string& text) {
    const auto percent = text.ends_with('%') ? parse_decimal(trim(text.substr(0, text.size() - 1))) : std::nullopt;
    if (percent && *percent >= 0 && *percent <= 100)
        return *percent;
    throw UsageError(fmt::format("{} is not a percentage from 0% to 100%", quote(text)));
}

void fill_group(Client& client, const DisplayInfo& display, const std::string& name, const Levels& levels,
                const Invocation& invocation) {
    const MessageHandle call = client.begin(display, "FillNamedLed");
    const double fraction = invocation.get<double>("--fill") / 100;
    check(sd_bus_message_append(call.get(), "sdb", name.c_str(), fraction, invocation.has("--smooth") ? 1 : 0));
    append_levels(call, levels);
    client.send(call);
}

void set_led(Client& client, const DisplayInfo& display, const std::string& which, const Levels& levels,
             const Invocation& invocation) {
    const bool named = display.named_leds.contains(which);
    if (named && invocation.has("--fill")) {
        fill_group(client, display, which, levels, invocation);
        return;
    }
    const MessageHandle call = begin_for_led(client, display, which, "SetNamedLed", "SetLed");
    if (named) {
        append_levels(call, levels);
    } else {
        const bool is_filled = invocation.get("--fill", 100.0) >= 50; // as a group of one would be
        check(sd_bus_message_append(call.get(), "y", is_filled ? levels[0] : 0));
    }
    client.send(call);
}

void run_led(Client& client, const Invocation& invocation) {
    const std::vector<std::string>& arguments = invocation.arguments;
    const bool pins_apart = arguments.size() > 3; // GRID SEGMENT, in place of GRID,SEGMENT
    if (pins_apart && !parse_unsigned(arguments[1]))
        throw UsageError("write the levels as one word, such as 40% or 255,136,0");
    const std::string which = pins_apart ? arguments[1] + ',' + arguments[2] : arguments[1];
    const DisplayInfo at_start = client.display(arguments[0]);
    parse_led(which, at_start); // refuses a wrong name before any input is read
    if (invocation.has("--smooth") && !(invocation.has("--fill") && at_start.named_leds.contains(which)))
        throw UsageError("--smooth is for --fill, on a group that has a name");
    if (arguments.size() == 2 && !invocation.has("--fill"))
        throw UsageError("LEVEL is missing; a colour such as \"#ff8800\" needs quotes, or the shell drops it");

    bool has_noted = false;
    const auto set = [&](const DisplayInfo& display, const std::string& level) {
        const Levels present = levels_of(display, parse_led(which, display));
        const Levels levels = parse_levels(level, present, is_rgb(display, which));
        set_led(client, display, which, levels, invocation);
        if (!has_noted && (invocation.has("--smooth") || std::ranges::any_of(levels, is_dim))) {
            const bool could_fill = levels.size() > 1 && !invocation.has("--fill");
            note_lack_of_dimming(display, could_fill ? "; --fill 50% lights half of a group" : "");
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
            {{"--fill", "Light only so much of a group, from its first LED", "PERCENT", percentage_value},
             {"--smooth", "With --fill, light the last LED in part"}},
            1};
}

} // namespace segmentd::ctl
