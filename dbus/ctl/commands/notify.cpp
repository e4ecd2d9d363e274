#include "commands/commands.hpp"
#include "message/options.hpp"
#include "message/sender.hpp"

namespace segmentd::ctl {
namespace {

void run_notify(Client& client, const Invocation& invocation) {
    Invocation as_text = invocation;
    as_text.options["--notify"] = true;
    const auto time = invocation.get<std::string>("--time");
    if (!time.empty()) {
        if (invocation.has("--expire"))
            throw UsageError("--time and --expire mean the same here; give only one");
        as_text.keys["expire-ms"] = time_value(time);
    }
    show_content(client, as_text, "text");
}

} // namespace

Command notify_command() {
    std::vector<Option> options = notification_options({"text"});
    options.push_back({"--time", "The same as --expire", "TIME", text_value});
    return {"notify", "NAME TEXT", "Cover what is showing with text, for a moment", run_notify, options};
}

} // namespace segmentd::ctl
