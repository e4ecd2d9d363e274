#include "commands/commands.hpp"
#include "message/options.hpp"
#include "message/sender.hpp"

namespace segmentd::ctl {
namespace {

void run_clock(Client& client, const Invocation& invocation) {
    show_content(client, invocation, "clock");
}

} // namespace

Command clock_command() {
    return {"clock", "NAME [FORMAT]", "Show the time, in a strftime format", run_clock, message_options({"clock"})};
}

} // namespace segmentd::ctl
