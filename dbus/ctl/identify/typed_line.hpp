#pragma once

#include "message/tied_notification.hpp"

#include <string>

namespace segmentd::ctl {

/// A line typed at one of identify's questions.
struct TypedLine {
    enum Kind { answer, nothing, back, done, help, quit, end_of_input, unclear };

    Kind kind{};
    std::string text{}; // in lower case; a word in quotes is always an answer
};

/// Takes no more than its line from standard input, so that poll() can tell whether there is another.
TypedLine read_typed_line();

/// Lights a frame, and puts a question about it on standard error.
TypedLine ask_with_frame(TiedNotification& frame, const Levels& levels, const std::string& question);

/// Whether the configuration takes it as a name, with no quotes.
bool is_name(std::string_view text);

} // namespace segmentd::ctl
