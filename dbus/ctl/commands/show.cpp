#include "commands/commands.hpp"
#include "message/options.hpp"
#include "message/sender.hpp"

#include <cmath>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace segmentd::ctl {
namespace {

std::optional<std::uint32_t> as_whole(const nlohmann::json& value) {
    const double number = value.is_number() ? value.get<double>() : -1;
    if (number < 0 || number > UINT32_MAX || number != std::floor(number))
        return std::nullopt;
    return static_cast<std::uint32_t>(number);
}

/// Which type suits which key is for the daemon to judge.
Value to_value(const std::string& key, const nlohmann::json& value) {
    if (value.is_boolean())
        return value.get<bool>();
    if (value.is_string())
        return text_value(value.get<std::string>());
    if (const auto whole = as_whole(value))
        return *whole;
    if (value.is_number_integer() && value.dump() != fmt::format("{:.0f}", value.get<double>()))
        throw UsageError(
            fmt::format("{} has more digits than a number keeps; send {} as text", quote(key), value.dump()));
    if (value.is_number())
        return value.get<double>();
    if (value.is_array() &&
        std::all_of(value.begin(), value.end(), [](const auto& item) { return as_whole(item).has_value(); }))
        return value.get<std::vector<std::uint32_t>>();
    throw UsageError(fmt::format("{} cannot be {}", quote(key),
                                 value.is_null()     ? "null"
                                 : value.is_object() ? "an object"
                                                     : "a list of anything but whole numbers"));
}

Message parse_message(const std::string& text) {
    const auto object = nlohmann::json::parse(text, nullptr, false);
    if (!object.is_object())
        throw UsageError(fmt::format(R"({} is not a JSON object such as {{"text": "Hi"}})", quote(text)));
    Message message;
    for (const auto& [key, value] : object.items())
        message.keys[checked_text(key)] = to_value(key, value);
    return message;
}

void run_show(Client& client, const Invocation& invocation) {
    Sender sender{client, invocation};
    sender.send_all([&](const std::string& line) {
        try {
            if (!invocation.from_input || !trim(line).empty())
                sender.send(parse_message(line));
        } catch (const BusError& error) {
            if (error.name() != SD_BUS_ERROR_INVALID_ARGS)
                throw;
            throw UsageError(error.what()); // the fault is in this line, and the next may be good
        }
    });
}

} // namespace

Command show_command() {
    return {"show", "NAME JSON|-", "Show a message in JSON, or one for each line of input", run_show,
            message_options()};
}

} // namespace segmentd::ctl
