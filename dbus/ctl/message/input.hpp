#pragma once

#include <functional>
#include <optional>
#include <string>

namespace segmentd::ctl {

/// Standard input, as one piece of text after another.
class Input {
public:
    Input() = default;
    Input(const Input&) = delete;
    Input& operator=(const Input&) = delete;
    virtual ~Input() = default;

    /// Nothing at the end. Throws UsageError for a piece that cannot be read, and carries on with the next call.
    virtual std::optional<std::string> next() = 0;
    /// The line on which the last piece began, counted from 1.
    virtual unsigned number() const = 0;
};

/// Gives `take` each piece, and reports each that is bad, since one must not end a pipeline that is meant to run for
/// ever. `after_bad` is called for a piece that has been reported. Returns how many were.
unsigned for_each_piece(Input& input, const std::function<void(const std::string&)>& take,
                        const std::function<void()>& after_bad = {});

/// Fails at the end of a pipeline, if any of its pieces were bad.
void check_none_bad(unsigned bad);

} // namespace segmentd::ctl
