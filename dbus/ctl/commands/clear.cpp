#include "commands/commands.hpp"

namespace segmentd::ctl {
namespace {

void run_clear(Client& client, const Invocation& invocation) {
    const DisplayInfo display = client.display(invocation.arguments[0]);
    client.call(display, "Clear");
    client.call(display, "Sync");
}

} // namespace

Command clear_command() {
    return {"clear", "NAME", "Turn every LED off", run_clear};
}

} // namespace segmentd::ctl
