#include "commands/commands.hpp"

#include <fmt/core.h>

namespace segmentd::ctl {
namespace {

void run_scroll(Client& client, const Invocation& invocation) {
    const DisplayInfo display = client.display(invocation.arguments[0]);
    if (invocation.arguments.size() == 1) {
        fmt::print("{}ms\n", display.scroll_ms);
        return;
    }
    const std::string typed = invocation.rest();
    if (const auto seconds = parse_unsigned(typed); seconds >= 10U)
        throw UsageError(fmt::format("give the unit, as in {}ms; a bare number would be seconds", *seconds));
    client.set_scroll_ms(display, parse_time(typed).count());
}

} // namespace

Command scroll_command() {
    return {"scroll", "NAME [TIME]", "Set or print the time of one scroll step", run_scroll, {}, time_words};
}

} // namespace segmentd::ctl
