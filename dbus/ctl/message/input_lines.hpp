#pragma once

#include <optional>
#include <string>

namespace segmentd::ctl {

/// Drops what was meant for a terminal and not for a reader: colours and other escape sequences, the bell, and
/// byte-order marks.
std::string without_terminal_codes(std::string_view text);

/// The lines of standard input, each as soon as it is complete, without their terminal codes. A carriage return also
/// ends a line, as in the progress that many programs print.
class InputLines {
public:
    /// Nothing at the end. Throws UsageError for a line that is far too long, and then carries on after it.
    std::optional<std::string> next();
    /// Of the last line, counted from 1.
    unsigned number() const { return number_; }

private:
    unsigned number_ = 0;
    bool after_return_ = false; // the last line was ended by a carriage return, and no newline has come since
};

} // namespace segmentd::ctl
