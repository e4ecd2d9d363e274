#include "commands/commands.hpp"
#include "message/options.hpp"
#include "message/sender.hpp"

namespace segmentd::ctl {
namespace {

void run_stopwatch(Client& client, const Invocation& invocation) {
    show_content(client, invocation, "stopwatch-ms", time_value, "0");
}

} // namespace

Command stopwatch_command() {
    return {
        "stopwatch", "NAME [TIME]", "Count up from 0:00, or from TIME", run_stopwatch, message_options("stopwatch-ms"),
        time_words};
}

} // namespace segmentd::ctl
