// pause, and resume, which undoes it.

#include "commands/commands.hpp"
#include "message/message.hpp"
#include "message/options.hpp"

namespace segmentd::ctl {
namespace {

void call_for_timers(Client& client, const Invocation& invocation, const char* method) {
    if (invocation.has("--page") && invocation.has("--tag"))
        throw UsageError("--page does not go with --tag, since a notification has no page");
    const DisplayInfo display = client.display(invocation.arguments[0]);
    try {
        Message{invocation.keys}.send(client, display, method);
    } catch (const BusError& error) {
        throw std::runtime_error(with_option_names(error.what(), invocation));
    }
    client.call(display, "Sync");
}

void run_pause(Client& client, const Invocation& invocation) {
    call_for_timers(client, invocation, "Pause");
}

void run_resume(Client& client, const Invocation& invocation) {
    call_for_timers(client, invocation, "Resume");
}

std::vector<Option> timer_selection() {
    return {{"--field", "Only those in this field", "FIELD", text_value, "field"},
            {"--page", "Only those on this page", "PAGE", text_value, "page"},
            {"--tag", "Only the notification that has this tag", "TEXT", text_value, "tag"}};
}

} // namespace

Command pause_command() {
    return {"pause", "NAME", "Stop the countdowns and stopwatches", run_pause, timer_selection()};
}

Command resume_command() {
    return {"resume", "NAME", "Let paused timers run again", run_resume, timer_selection()};
}

} // namespace segmentd::ctl
