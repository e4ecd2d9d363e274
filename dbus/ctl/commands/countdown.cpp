#include "commands/commands.hpp"
#include "message/options.hpp"
#include "message/sender.hpp"

namespace segmentd::ctl {
namespace {

/// No length of time has a "-" after its first figures.
bool is_date(std::string_view text) {
    const std::size_t dash = text.find('-');
    return dash != std::string_view::npos && parse_unsigned(text.substr(0, dash));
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
