#pragma once

#include "message/input.hpp"

namespace segmentd::ctl {

inline constexpr std::size_t longest_line = 65536;

/// Drops what was meant for a terminal and not for a reader: colours and other escape sequences, the bell, and
/// byte-order marks.
std::string without_terminal_codes(std::string_view text);

/// The lines of standard input, each as soon as it is complete, without their terminal codes. A carriage return also
/// ends a line, as in the progress that many programs print.
class InputLines : public Input {
public:
    /// Refuses a line as soon as it is too long. If it then seems never to end, the next call throws another error.
    std::optional<std::string> next() override;
    unsigned number() const override { return number_; }

private:
    void skip_rest_of_line();

    unsigned number_ = 0;
    bool after_return_ = false; // the last line was ended by a carriage return, and no newline has come since
    bool in_long_line_ = false; // the last line was refused before its end had come
};

} // namespace segmentd::ctl
