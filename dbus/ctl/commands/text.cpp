#include "commands/commands.hpp"
#include "message/options.hpp"
#include "message/sender.hpp"

namespace segmentd::ctl {
namespace {

void run_text(Client& client, const Invocation& invocation) {
    show_content(client, invocation, "text");
}

} // namespace

Command text_command() {
    return {"text", "NAME TEXT|-", "Show text, or each line of standard input", run_text, message_options({"text"})};
}

} // namespace segmentd::ctl
