#pragma once

#include "message/message.hpp"

namespace segmentd::ctl {

/// A message that was written as a JSON object.
struct JsonMessage {
    Message message;     // dashes, if its content was null or its reading was no number
    std::string problem; // why its reading was no number, or ""
};

/// The text says nothing of where it should be shown.
struct NotAnObject : UsageError {
    using UsageError::UsageError;
};

/// Takes a number in quotes, or a bare one as text, as the key needs. Throws NotAnObject, or another UsageError.
JsonMessage parse_json_message(const std::string& text);

} // namespace segmentd::ctl
