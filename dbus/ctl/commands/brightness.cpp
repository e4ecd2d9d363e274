#include "commands/commands.hpp"
#include "level_input.hpp"

#include <fmt/core.h>

namespace segmentd::ctl {
namespace {

void run_brightness(Client& client, const Invocation& invocation) {
    if (invocation.arguments.size() == 1) {
        fmt::print("{}\n", client.display(invocation.arguments[0]).brightness);
        return;
    }
    for_each_level(client, invocation, invocation.arguments[1],
                   [&](const DisplayInfo& display, const std::string& level) {
                       client.call(display, "SetBrightness", "y", parse_level(level, display.brightness));
                   });
}

} // namespace

Command brightness_command() {
    return {"brightness", "NAME [LEVEL|-]", "Set or print the brightness", run_brightness};
}

} // namespace segmentd::ctl
