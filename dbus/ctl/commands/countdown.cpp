#include "commands/commands.hpp"
#include "message/options.hpp"
#include "message/sender.hpp"

namespace segmentd::ctl {
namespace {

void run_countdown(Client& client, const Invocation& invocation) {
    show_content(client, invocation, "countdown-ms");
}

} // namespace

Command countdown_command() {
    return {"countdown", "NAME TIME", "Count down to 0:00", run_countdown, message_options({"countdown-ms"}),
            time_words};
}

} // namespace segmentd::ctl
