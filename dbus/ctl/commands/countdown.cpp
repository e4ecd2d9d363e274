#include "commands/commands.hpp"
#include "message/options.hpp"
#include "message/sender.hpp"

namespace segmentd::ctl {
namespace {

/// No length of time has a "-" or a "/" after its first figures, or two points after them. A date in another form than
/// the daemon's thus gets the error that shows the right one.
bool is_date(std::string_view text) {
    const std::size_t separator = text.find_first_of("-/.");
    if (separator == std::string_view::npos || !parse_unsigned(text.substr(0, separator)))
        return false;
    if (text[separator] != '.')
        return true;
    const std::size_t next = text.find_first_not_of("0123456789", separator + 1);
    return next != std::string_view::npos && text[next] == '.';
}

void run_countdown(Client& client, const Invocation& invocation) {
    show_content(client, invocation, is_date(invocation.rest()) ? "countdown-to" : "countdown-ms");
}

} // namespace

Command countdown_command() {
    return {"countdown",
            "NAME TIME|DATE",
            "Count down to 0:00, or to a date",
            run_countdown,
            message_options({"countdown-ms", "countdown-to"}),
            time_words};
}

} // namespace segmentd::ctl
