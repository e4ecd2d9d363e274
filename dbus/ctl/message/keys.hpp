#pragma once

#include "command.hpp"

#include <span>

namespace segmentd::ctl {

/// A key of a message, as io.segmentd1.Display.xml lists them.
struct MessageKey { // NOLINT(clang-analyzer-optin.performance.Padding): in the order of the table's columns
    /// A reading is a number that gives way to dashes when its source fails.
    enum Type : std::uint8_t { text, reading, number, flag, list };
    enum Use : std::uint8_t { content, anywhere, pages, notifications };

    const char* name = nullptr;
    Type type = text;
    Value (*parse)(const std::string& typed) = nullptr; // none for a flag
    Use use = content;
    const char* contents = "";        // the content keys that it goes with, or "" for all
    const char* option = nullptr;     // none for content, which is a command's argument
    const char* value_name = nullptr; // for the help; none for a flag
    const char* help = nullptr;

    bool goes_with(std::string_view content_key) const;
};

/// In the order of the help.
std::span<const MessageKey> message_keys();
/// Null for a key that only a later daemon has.
const MessageKey* find_message_key(std::string_view name);

} // namespace segmentd::ctl
