#pragma once

#include "display/messages/key_types.hpp"

namespace segmentd::display {

/// A message by the names of its keys.
using Dictionary = std::map<std::string, Variant, std::less<>>;

/// One key of a message.
struct MessageKey {
    enum class Use { content, any, pages, notifications };
    /// Where the configuration takes it, apart from the messages in `show`.
    enum class Configured {
        only_in_show,
        short_form,     // in a display's own table, for the one message that it starts with
        display_default // in a display's own table, for every message that does not have it
    };

    std::string_view name;
    KeyType type;
    Use use;
    unsigned kinds; // a bit for each kind of message that it goes with. Content has one: the kind that it makes
    Configured configured = Configured::only_in_show;
};

std::span<const MessageKey> message_keys();
std::vector<std::string> message_key_names();

// These throw InvalidArgument or LimitExceeded, naming the key.

const MessageKey& message_key(std::string_view name);
Message to_message(const Dictionary& dictionary, Layer layer);
/// What to_message() makes of text alone, with less work.
Message to_text_message(std::string_view text);
Selection to_selection(const Dictionary& dictionary);

Dictionary to_dictionary(const Message& message);

} // namespace segmentd::display
