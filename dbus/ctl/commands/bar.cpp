#include "commands/commands.hpp"
#include "message/options.hpp"
#include "message/sender.hpp"

namespace segmentd::ctl {
namespace {

void run_bar(Client& client, const Invocation& invocation) {
    show_content(client, invocation, "bar");
}

} // namespace

Command bar_command() {
    return {"bar", "NAME PART|-", "Show a bar, or one for each line of standard input", run_bar,
            message_options({"bar"})};
}

} // namespace segmentd::ctl
