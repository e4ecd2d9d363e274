#pragma once

#include <map>
#include <optional>
#include <string>

namespace segmentd::ctl {

/// What someone has seen light up on a panel, and the configuration that follows from it.
class Survey {
public:
    explicit Survey(unsigned segments) : segments_(segments) {}

    /// `answer` is "2a", "2.", a name, "name.r" (or .g or .b), or nothing. Returns why it cannot be taken, or "".
    std::string record(unsigned position, std::string_view answer);
    void forget(unsigned position);

    bool empty() const { return digits_.empty() && named_.empty(); }
    /// The keys digits, segments and leds.
    std::string configuration() const;

private:
    using Parts = std::map<char, unsigned>; // a segment's letter or a colour's, and its position

    std::string place(unsigned position) const;
    std::optional<std::string> regular_digits() const;
    std::string digit_tables() const;
    std::string named_leds() const;

    unsigned segments_;
    std::map<unsigned, Parts> digits_;
    std::map<std::string, Parts> named_; // a plain LED has the one part ' '
};

} // namespace segmentd::ctl
