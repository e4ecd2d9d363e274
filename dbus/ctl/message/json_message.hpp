#pragma once

#include "message/message.hpp"

namespace segmentd::ctl {

/// A message that was written as a JSON object.
struct JsonMessage {
    Message message;     // dashes, if its content was null or its reading was no number
    std::string problem; // why its reading was no number, or ""
};

/// Takes a number in quotes, or a bare one as text, as the key needs. Throws UsageError.
JsonMessage parse_json_message(const std::string& text);

} // namespace segmentd::ctl
