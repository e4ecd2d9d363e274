#include "survey.hpp"

#include "base/strings.hpp"

#include <algorithm>

#include <fmt/core.h>

namespace segmentd::ctl {
namespace {

constexpr char plain = ' ';

bool is_name(std::string_view text) {
    // "a1" is a segment and a digit in the wrong order.
    const bool slip = text.size() == 2 && text[1] >= '0' && text[1] <= '9';
    return text.size() > 1 && !slip && text.size() <= 60 && text[0] >= 'a' && text[0] <= 'z' &&
           text.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_-") == std::string_view::npos;
}

} // namespace

std::string Survey::record(unsigned position, std::string_view answer) {
    const std::string word = trim(answer) == ":" ? "colon" : lower_case(trim(answer));
    if (word.empty() || word == "-" || word == "none" || word == "nothing")
        return "";

    const std::string_view segment = trim(std::string_view{word}.substr(1));
    const std::size_t dot = std::min(word.find('.'), word.size());
    const std::string name = word.substr(0, dot);
    const std::string colour = word.substr(dot);
    bool is_new = false;
    if (word[0] >= '1' && word[0] <= '8' &&
        (segment == "dp" || (segment.size() == 1 && segment.find_first_of("abcdefg.") == 0))) {
        is_new =
            digits_[static_cast<unsigned>(word[0] - '0')].emplace(segment == "dp" ? '.' : segment[0], position).second;
    } else if (is_name(name) && (colour.empty() || colour == ".r" || colour == ".g" || colour == ".b")) {
        Parts& parts = named_[name];
        is_new = (parts.empty() || (!colour.empty() && !parts.contains(plain))) &&
                 parts.emplace(colour.empty() ? plain : colour[1], position).second;
    } else {
        return fmt::format("{} is neither a digit with a segment, such as 2a, nor a name.", quote(word));
    }
    return is_new ? ""
                  : fmt::format("{} was the answer for another LED. Give this one another name, or go \"back\".",
                                quote(word));
}

void Survey::forget(unsigned position) {
    const auto drop = [&](auto& groups) {
        for (auto& [key, parts] : groups)
            std::erase_if(parts, [&](const auto& part) { return part.second == position; });
        std::erase_if(groups, [](const auto& group) { return group.second.empty(); });
    };
    drop(digits_);
    drop(named_);
}

std::string Survey::place(unsigned position) const {
    return fmt::format("[{}, {}]", position / segments_, position % segments_);
}

/// The short form, if each digit has a grid to itself and all are wired alike.
std::optional<std::string> Survey::regular_digits() const {
    std::string letters(segments_, '-');
    for (const auto& [number, parts] : digits_)
        for (const auto& [letter, position] : parts)
            letters[position % segments_] = letter;

    const auto is_named = [&](unsigned position) {
        for (const auto& [name, parts] : named_)
            for (const auto& part : parts)
                if (part.second == position)
                    return true;
        return false;
    };
    std::vector<std::string> grids;
    for (const auto& [number, parts] : digits_) {
        const unsigned grid = parts.begin()->second / segments_;
        Parts expected;
        for (unsigned pin = 0; pin < segments_; ++pin) {
            const unsigned position = grid * segments_ + pin;
            const bool lights = letters[pin] != '-' && (letters[pin] != '.' || !is_named(position));
            if (lights && !expected.emplace(letters[pin], position).second)
                return std::nullopt;
        }
        if (parts != expected)
            return std::nullopt;
        grids.push_back(std::to_string(grid));
    }
    return fmt::format("digits = [{}]\n", join(grids)) +
           (grids.empty() ? "" : fmt::format("segments = \"{}\"\n", letters));
}

std::string Survey::digit_tables() const {
    std::string text = "digits = [\n";
    for (const auto& [number, parts] : digits_) {
        std::vector<std::string> entries;
        for (const char letter : std::string_view{"abcdefg."})
            if (parts.contains(letter))
                entries.push_back((letter == '.' ? "dp" : std::string{letter}) + " = " + place(parts.at(letter)));
        text += fmt::format("  {{ {} }},\n", join(entries));
    }
    return text + "]\n";
}

std::string Survey::named_leds() const {
    std::string text;
    for (const auto& [name, parts] : named_) {
        if (parts.size() == 3) {
            text += fmt::format("leds.{} = [{}, {}, {}]\n", name, place(parts.at('r')), place(parts.at('g')),
                                place(parts.at('b')));
            continue;
        }
        // An LED with only some of the colours becomes one LED for each.
        for (const auto& [colour, position] : parts)
            text +=
                fmt::format("leds.{}{} = {}\n", name, colour == plain ? "" : std::string{'-', colour}, place(position));
    }
    return text;
}

std::string Survey::configuration() const {
    const bool gap = !digits_.empty() && digits_.rbegin()->first != digits_.size();
    return (gap ? "# Some digits were never named, so the rest have closed up.\n" : "") +
           regular_digits().value_or(digit_tables()) + named_leds();
}

} // namespace segmentd::ctl
