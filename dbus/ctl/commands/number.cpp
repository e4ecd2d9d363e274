#include "commands/commands.hpp"
#include "message/options.hpp"
#include "message/sender.hpp"

namespace segmentd::ctl {
namespace {

void run_number(Client& client, const Invocation& invocation) {
    show_content(client, invocation, "number");
}

} // namespace

Command number_command() {
    return {"number", "NAME VALUE|-", "Show a number, or each line of standard input", run_number,
            message_options({"number"})};
}

} // namespace segmentd::ctl
