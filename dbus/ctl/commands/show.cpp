#include "commands/commands.hpp"
#include "message/input_objects.hpp"
#include "message/json_message.hpp"
#include "message/options.hpp"
#include "message/sender.hpp"

namespace segmentd::ctl {
namespace {

void send_or_refuse(Sender& sender, const Message& message) {
    try {
        sender.send(message);
    } catch (const BusError& error) {
        if (error.name() != SD_BUS_ERROR_INVALID_ARGS)
            throw;
        throw UsageError(error.what()); // the fault is in this message, and the next may be good
    }
}

void run_show(Client& client, const Invocation& invocation) {
    Sender sender{client, invocation};
    InputObjects objects;
    sender.send_all(objects, [&](const std::string& text) {
        const JsonMessage parsed = parse_json_message(text);
        // In a pipe the dashes are sent too, or the last good reading would pass for the newest.
        if (parsed.problem.empty() || invocation.from_input)
            send_or_refuse(sender, parsed.message);
        if (!parsed.problem.empty())
            throw UsageError(parsed.problem);
    });
}

} // namespace

Command show_command() {
    return {"show", "NAME JSON|-", "Show a message in JSON, or each one from standard input", run_show,
            message_options()};
}

} // namespace segmentd::ctl
