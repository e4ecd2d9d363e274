#include "commands/commands.hpp"
#include "level_input.hpp"

#include <fmt/core.h>

namespace segmentd::ctl {
namespace {

void set_power(Client& client, const DisplayInfo& display, const std::string& word) {
    const bool is_figure = word == "1" || word == "0";
    const std::optional<bool> on = is_figure ? word == "1" : read_switch(word);
    if (!on)
        throw UsageError(fmt::format("{} is neither on nor off", quote(word)));
    client.call(display, "SetPower", "b", *on ? 1 : 0);
}

void run_power(Client& client, const Invocation& invocation) {
    if (invocation.arguments.size() == 1) {
        fmt::print("{}\n", client.display(invocation.arguments[0]).power ? "on" : "off");
        return;
    }
    for_each_level(client, invocation, invocation.arguments[1],
                   [&](const DisplayInfo& display, const std::string& word) { set_power(client, display, word); });
}

} // namespace

Command power_command() {
    return {"power", "NAME [on|off|-]", "Switch the display on or off, or print which it is", run_power};
}

} // namespace segmentd::ctl
