#pragma once

#include "client/client.hpp"

#include <span>
#include <variant>

namespace segmentd::ctl {

using MessageValue = std::variant<bool, std::uint32_t, double, std::string, std::vector<std::uint32_t>>;

MessageValue text_value(const std::string& text);
MessageValue time_value(const std::string& text);

/// The argument of Show and ShowNotification. The daemon judges which keys suit each other.
struct Message {
    std::map<std::string, MessageValue> keys;

    bool has(const std::string& key) const { return keys.contains(key); }
    /// A count, or a time in ms. 0 if it is not there.
    std::uint32_t whole(const std::string& key) const { return has(key) ? std::get<std::uint32_t>(keys.at(key)) : 0; }

    /// With its timer where it will be after so long.
    Message after(Duration time) const;
    /// Returns the reply.
    MessageHandle send(Client& client, const DisplayInfo& display, const char* method) const;
};

/// An option of the command line that sets the message's key of the same name.
struct MessageOption {
    const char* name;
    const char* key;
    const char* value_name; // none for a flag
    MessageValue (*parse)(const std::string& text);
    const char* help;
};

std::span<const MessageOption> message_options();

} // namespace segmentd::ctl
