#include "commands/commands.hpp"
#include "message/options.hpp"
#include "message/sender.hpp"

namespace segmentd::ctl {
namespace {

void run_stopwatch(Client& client, const Invocation& invocation) {
    Invocation with_time = invocation;
    if (with_time.arguments.size() == 1)
        with_time.arguments.emplace_back("0");
    show_content(client, with_time, "stopwatch-ms");
}

} // namespace

Command stopwatch_command() {
    return {"stopwatch",
            "NAME [TIME]",
            "Count up from 0:00, or from TIME",
            run_stopwatch,
            message_options({"stopwatch-ms"}),
            time_words};
}

} // namespace segmentd::ctl
