#include "commands/commands.hpp"
#include "led_calls.hpp"

namespace segmentd::ctl {
namespace {

void run_led(Client& client, const Invocation& invocation) {
    const std::vector<std::string>& arguments = invocation.arguments;
    const DisplayInfo display = client.display(arguments[0]);
    const std::string which = arguments.size() > 3 ? arguments[1] + ',' + arguments[2] : arguments[1];
    const Levels levels = parse_levels(arguments.back(), parse_led(which, display).size());
    const MessageHandle call = begin_for_led(client, display, which, "SetNamedLed", "SetLed");
    if (display.named_leds.contains(which))
        append_levels(call, levels);
    else
        check(sd_bus_message_append(call.get(), "y", levels[0]));
    client.send(call);
    client.call(display, "Sync");
}

} // namespace

Command led_command() {
    return {"led", "NAME LED LEVEL", "Set an LED, or a group", run_led, {}, 1};
}

} // namespace segmentd::ctl
