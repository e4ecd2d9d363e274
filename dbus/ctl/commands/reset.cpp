#include "commands/commands.hpp"

namespace segmentd::ctl {
namespace {

void run_reset(Client& client, const Invocation& invocation) {
    const DisplayInfo display = client.display(invocation.arguments[0]);
    client.call(display, "Reset");
    client.call(display, "Sync");
}

} // namespace

Command reset_command() {
    return {"reset", "NAME", "Go back to what the configuration shows", run_reset};
}

} // namespace segmentd::ctl
