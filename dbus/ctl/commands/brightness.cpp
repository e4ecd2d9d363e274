#include "commands/commands.hpp"

#include <fmt/core.h>

namespace segmentd::ctl {
namespace {

void run_brightness(Client& client, const Invocation& invocation) {
    const DisplayInfo display = client.display(invocation.arguments[0]);
    if (invocation.arguments.size() == 1) {
        fmt::print("{}\n", display.brightness);
        return;
    }
    client.call(display, "SetBrightness", "y", parse_level(invocation.arguments[1], display.brightness));
    client.call(display, "Sync");
}

} // namespace

Command brightness_command() {
    return {"brightness", "NAME [LEVEL]", "Set or print the brightness", run_brightness};
}

} // namespace segmentd::ctl
