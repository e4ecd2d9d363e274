#include "identify/led_map.hpp"

#include "base/strings.hpp"
#include "identify/typed_line.hpp"

#include <fmt/core.h>

namespace segmentd::ctl {
namespace {

constexpr std::string_view figures = "0123456789";
constexpr std::string_view segment_letters = "abcdefgnhijklm.";

std::optional<char> parse_segment(std::string_view text) {
    if (text == "dp" || text == "dot" || text == "point" || text == "decimal")
        return '.';
    if (text.size() == 1 && segment_letters.find(text) != std::string_view::npos)
        return text[0];
    return std::nullopt;
}

/// As "a1" or "dp12". With h to n it is more likely a lamp, such as "l1".
bool is_back_to_front(std::string_view text) {
    const std::size_t number = text.find_first_of(figures);
    if (number == std::string_view::npos || !parse_unsigned(text.substr(number)))
        return false;
    const std::optional<char> segment = parse_segment(text.substr(0, number));
    return segment && *segment <= 'g';
}

} // namespace

Role Role::parse(const std::string& answer) {
    if (answer == ":")
        return {0, "colon"};
    const std::size_t letters = std::min(answer.find_first_not_of(figures), answer.size());
    const auto digit = parse_unsigned(answer.substr(0, letters));
    const auto segment = parse_segment(trim(std::string_view{answer}.substr(letters)));
    if (digit && *digit >= 1 && *digit <= max_digits && segment)
        return {*digit, "", *segment};
    if (segment)
        throw std::invalid_argument(
            fmt::format("Put the digit's number first, from 1 to {}: as in \"2{}\"", max_digits, *segment));

    const std::size_t dot = std::min(answer.find('.'), answer.size());
    const std::string name = answer.substr(0, dot);
    const std::string colour = answer.substr(dot);
    if (is_name(name) && name.size() > 1 && name[0] >= 'a' && !is_back_to_front(name) &&
        (colour.empty() || colour == ".r" || colour == ".g" || colour == ".b"))
        return {0, name, colour.empty() ? plain : colour[1]};
    throw std::invalid_argument(
        fmt::format("{} is neither a digit with a segment, such as 2a, nor a name.", quote(answer)));
}

std::string Role::text() const {
    if (digit != 0)
        return std::to_string(digit) + part;
    return part == plain ? name : name + '.' + part;
}

bool Role::clashes_with(const Role& other) const {
    if (digit != other.digit || name != other.name)
        return false;
    if (part == plain || other.part == plain)
        return part != other.part;
    return part == other.part;
}

LedMap::LedMap(const DisplayInfo& display, const Answers& answers)
    : segments_(display.segments), leds_(display.grids * display.segments) {
    for (const auto& [position, answer] : answers) {
        try {
            if (position < leds_)
                record(position, answer.empty() ? std::nullopt : std::optional{Role::parse(answer)});
        } catch (const std::invalid_argument&) { // NOLINT(bugprone-empty-catch): it will be asked again
        }
    }
}

void LedMap::record(unsigned position, const std::optional<Role>& role) {
    if (role)
        std::erase_if(roles_, [&](const auto& entry) { return entry.second && entry.second->clashes_with(*role); });
    roles_[position] = role;
}

Answers LedMap::answers() const {
    Answers answers;
    for (const auto& [position, role] : roles_)
        answers[position] = role ? role->text() : "";
    return answers;
}

unsigned LedMap::first_unanswered() const {
    unsigned position = 0;
    while (roles_.contains(position))
        ++position;
    return position;
}

std::optional<unsigned> LedMap::rival(const Role& role) const {
    for (const auto& [position, other] : roles_)
        if (other && other->clashes_with(role))
            return position;
    return std::nullopt;
}

std::vector<unsigned> LedMap::positions_of(const Role& role) const {
    std::vector<unsigned> positions;
    for (const auto& [position, other] : roles_)
        if (other == role)
            positions.push_back(position);
    return positions;
}

Levels LedMap::counting_frame() const {
    constexpr std::string_view shapes[] = {"abcdef", "bc",      "abdegn", "abcdgn",   "bcfgn",
                                           "acdfgn", "acdefgn", "abc",    "abcdefgn", "abcdfgn"};
    Levels levels(leds_);
    for (const auto& [number, parts] : digits())
        for (const auto& [letter, position] : parts)
            levels[position] = shapes[number % 10].find(letter) != std::string_view::npos ? 255 : 0;
    return levels;
}

std::string LedMap::place(unsigned position) const {
    return fmt::format("[{}, {}]", position / segments_, position % segments_);
}

LedMap::Digits LedMap::digits() const {
    Digits digits;
    for (const auto& [position, role] : roles_)
        if (role && role->digit != 0)
            digits[role->digit].emplace(role->part, position);
    return digits;
}

/// The short form, if each digit has a grid to itself and all are wired alike.
std::optional<std::string> LedMap::regular_digits(const Digits& digits) const {
    std::string letters(segments_, '-');
    for (const auto& [number, parts] : digits)
        for (const auto& [letter, position] : parts)
            letters[position % segments_] = letter;

    const auto is_named = [&](unsigned position) {
        const auto found = roles_.find(position);
        return found != roles_.end() && found->second && found->second->digit == 0;
    };
    std::vector<std::string> grids;
    for (const auto& [number, parts] : digits) {
        const unsigned grid = parts.begin()->second / segments_;
        Parts expected;
        for (unsigned pin = 0; pin < segments_; ++pin) {
            const unsigned position = grid * segments_ + pin;
            if (letters[pin] != '-' && (letters[pin] != '.' || !is_named(position)))
                expected.emplace(letters[pin], position);
        }
        if (parts != expected)
            return std::nullopt;
        grids.push_back(std::to_string(grid));
    }
    if (std::ranges::count(letters, '.') > 1)
        return std::nullopt;
    return fmt::format("digits = [{}]\n", join(grids)) +
           (grids.empty() ? "" : fmt::format("segments = \"{}\"\n", letters));
}

std::string LedMap::digit_tables(const Digits& digits) const {
    std::string text = "digits = [\n";
    for (const auto& [number, parts] : digits) {
        std::vector<std::string> entries;
        for (const char letter : segment_letters)
            if (const auto part = parts.find(letter); part != parts.end())
                entries.push_back((letter == '.' ? "dp" : std::string{letter}) + " = " + place(part->second));
        text += fmt::format("  {{ {} }},\n", join(entries));
    }
    return text + "]\n";
}

std::string LedMap::named_leds() const {
    std::map<std::string, std::vector<std::string>> groups;
    for (const auto& [position, role] : roles_) {
        if (!role || role->digit != 0)
            continue;
        std::vector<std::string> colours;
        for (const char colour : {'r', 'g', 'b'})
            for (const unsigned led : positions_of({0, role->name, colour}))
                colours.push_back(place(led));
        if (colours.size() == 3)
            groups[role->name] = colours;
        else // an LED with only some of the colours becomes one LED for each
            groups[colours.empty() ? role->name : role->name + '-' + role->part].push_back(place(position));
    }
    std::string text;
    for (const auto& [name, places] : groups)
        text += fmt::format("leds.{} = {}\n", name, places.size() == 1 ? places[0] : '[' + join(places) + ']');
    return text;
}

std::string LedMap::configuration() const {
    const Digits found = digits();
    const std::string named = named_leds();
    if (found.empty() && named.empty())
        return "";
    const bool gap = !found.empty() && found.rbegin()->first != found.size();
    return (gap ? "# Some digits were never named, so the rest have closed up.\n" : "") +
           regular_digits(found).value_or(digit_tables(found)) + named;
}

} // namespace segmentd::ctl
