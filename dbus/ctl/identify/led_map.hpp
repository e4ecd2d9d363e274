#pragma once

#include "identify/saved_answers.hpp"

#include <optional>

namespace segmentd::ctl {

/// What one LED is.
struct Role {
    static constexpr char plain = ' ';

    unsigned digit = 0; // from 1, or 0 for a named LED
    std::string name{};
    char part = plain; // a segment's letter or a colour's

    /// "2a", "12.", a name, or "name.r" (or .g or .b). Throws std::invalid_argument with a hint.
    static Role parse(const std::string& answer);
    std::string text() const;
    /// Only LEDs with the same plain name can share a role: they are a group.
    bool clashes_with(const Role& other) const;

    bool operator==(const Role&) const = default;
};

/// What someone has seen light up on a panel, and the configuration that follows from it.
class LedMap {
public:
    /// Each answer is a role's text, or "" for an LED that did not light. Those that cannot be right are left out.
    LedMap(const DisplayInfo& display, const Answers& answers);

    /// Takes the role from any rival, which is then unanswered.
    void record(unsigned position, const std::optional<Role>& role);
    void forget(unsigned position) { roles_.erase(position); }

    Answers answers() const;
    /// The number of LEDs, if there is none.
    unsigned first_unanswered() const;
    std::optional<unsigned> rival(const Role& role) const;
    std::vector<unsigned> positions_of(const Role& role) const;

    /// A frame in which each digit shows the last figure of its number.
    Levels counting_frame() const;
    /// The keys digits, segments and leds; "" if no LED has lit.
    std::string configuration() const;
    /// As "[grid, segment]".
    std::string place(unsigned position) const;

private:
    using Parts = std::multimap<char, unsigned>; // with their positions
    using Digits = std::map<unsigned, Parts>;

    Digits digits() const;
    std::optional<std::string> regular_digits(const Digits& digits) const;
    std::string digit_tables(const Digits& digits) const;
    std::string named_leds() const;

    unsigned segments_;
    unsigned leds_;
    std::map<unsigned, std::optional<Role>> roles_;
};

} // namespace segmentd::ctl
