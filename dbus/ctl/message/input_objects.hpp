#pragma once

#include "message/input_lines.hpp"

namespace segmentd::ctl {

/// The JSON objects of standard input, each of which may take several lines. Any other line that is not blank is a
/// piece by itself, and so is an object that is cut short by the start of the next.
class InputObjects : public Input {
public:
    std::optional<std::string> next() override;
    unsigned number() const override { return number_; }

private:
    std::optional<std::string> first_line();

    InputLines lines_;
    std::optional<std::string> read_ahead_; // the line that cut the last object short
    unsigned number_ = 0;
};

} // namespace segmentd::ctl
