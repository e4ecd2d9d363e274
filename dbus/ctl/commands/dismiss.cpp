#include "commands/commands.hpp"

namespace segmentd::ctl {
namespace {

void run_dismiss(Client& client, const Invocation& invocation) {
    const DisplayInfo display = client.display(invocation.arguments[0]);
    if (invocation.has("--tag")) {
        client.call(display, "DismissTag", "s", invocation.get<std::string>("--tag").c_str());
    } else {
        // From the top, since one that is somebody else's ends the attempt.
        for (auto id = display.notifications.rbegin(); id != display.notifications.rend(); ++id)
            client.call(display, "Dismiss", "u", *id);
    }
    if (!display.notifications.empty())
        client.call(display, "Sync");
}

} // namespace

Command dismiss_command() {
    return {"dismiss",
            "NAME",
            "End the notifications",
            run_dismiss,
            {{"--tag", "Only the one that has this tag", "TEXT", text_value}}};
}

} // namespace segmentd::ctl
