#include "commands/commands.hpp"
#include "message/input_objects.hpp"
#include "message/json_message.hpp"
#include "message/keys.hpp"
#include "message/options.hpp"
#include "message/sender.hpp"

#include <algorithm>
#include <optional>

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

bool is_reading(const Message& message) {
    return std::ranges::any_of(message_keys(), [&](const MessageKey& key) {
        return key.type == MessageKey::reading && message.has(key.name);
    });
}

bool in_same_place(const Message& one, const Message& other) {
    return one.text("field") == other.text("field") && one.text("page") == other.text("page");
}

void run_show(Client& client, const Invocation& invocation) {
    Sender sender{client, invocation};
    InputObjects objects;
    std::optional<Message> last_reading; // if nothing has replaced it
    const auto show = [&](const JsonMessage& parsed) {
        // In a pipe the dashes are sent too, or the last good reading would pass for the newest.
        if (parsed.problem.empty() || invocation.from_input)
            send_or_refuse(sender, parsed.message);
        if (is_reading(parsed.message))
            last_reading = parsed.message;
        else if (last_reading && in_same_place(*last_reading, parsed.message))
            last_reading.reset();
        if (!parsed.problem.empty())
            throw UsageError(parsed.problem);
    };
    sender.send_all(objects, [&](const std::string& text) {
        try {
            show(parse_json_message(text));
        } catch (const NotAnObject&) {
            // A dead sensor may send a bare word, such as "unavailable".
            if (last_reading)
                send_or_refuse(sender, last_reading->as_dashes());
            throw;
        }
    });
}

} // namespace

Command show_command() {
    return {"show", "NAME JSON|-", "Show a message in JSON, or each one from standard input", run_show,
            message_options()};
}

} // namespace segmentd::ctl
