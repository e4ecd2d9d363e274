#include "display/messages/key_types.hpp"

#include "base/strings.hpp"
#include "display/limits.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

namespace segmentd::display {
namespace {

template <typename T>
const T& given_as(const GivenValue& given, const std::string& allowed) {
    if (!std::holds_alternative<T>(given.variant))
        given.refuse(allowed);
    return std::get<T>(given.variant);
}

} // namespace

void check_text(std::string_view key, std::string_view text, std::size_t most_bytes) {
    if (text.size() > most_bytes)
        throw LimitExceeded(fmt::format("the {} has {} bytes; the limit is {}", key, text.size(), most_bytes));
    if (valid_text_length(text) != text.size())
        throw InvalidArgument(
            fmt::format("the {} {} is not UTF-8, or holds a NUL or a non-character", key, quote(text)));
}

void GivenValue::refuse(const std::string& allowed) const {
    throw InvalidArgument(fmt::format("{} must be {}", key, allowed));
}

bool GivenValue::flag() const {
    return given_as<bool>(*this, "true or false");
}

double GivenValue::number() const {
    return given_as<double>(*this, "a number");
}

double GivenValue::fraction() const {
    const double value = number();
    if (value < 0 || value > 1)
        refuse(fmt::format("a number from 0 to 1, not {}", value));
    return value;
}

std::uint32_t GivenValue::count(std::uint32_t lowest, std::uint32_t highest) const {
    const std::string allowed = fmt::format("a whole number from {} to {}", lowest, highest);
    const double value = given_as<double>(*this, allowed);
    if (value != std::floor(value) || value < lowest || value > highest)
        refuse(fmt::format("{}, not {}", allowed, value));
    return static_cast<std::uint32_t>(value);
}

const std::string& GivenValue::text(std::size_t most_bytes) const {
    if (!std::holds_alternative<std::string>(variant))
        refuse("a string");
    const auto& value = std::get<std::string>(variant);
    check_text(key, value, most_bytes);
    return value;
}

std::size_t GivenValue::choice(std::span<const std::string_view> names) const {
    const std::string name = given_as<std::string>(*this, "a string");
    const auto found = std::ranges::find(names, name);
    if (found == names.end())
        refuse(fmt::format("{} or {}, not {}", join({names.begin(), names.end() - 1}), names.back(), quote(name)));
    return static_cast<std::size_t>(found - names.begin());
}

std::vector<unsigned> GivenValue::digits() const {
    const std::vector<double> list = given_as<std::vector<double>>(*this, "a list of digits, counted from 0");
    std::vector<unsigned> digits;
    digits.reserve(list.size());
    for (const double digit : list)
        digits.push_back(GivenValue{key, digit}.count(0, max_digits - 1));
    std::sort(digits.begin(), digits.end());
    digits.erase(std::unique(digits.begin(), digits.end()), digits.end());
    return digits;
}

std::vector<std::uint8_t> GivenValue::levels() const {
    const std::vector<double> list = given_as<std::vector<double>>(*this, "a list of levels from 0 to 255");
    std::vector<std::uint8_t> levels;
    levels.reserve(list.size());
    for (const double level : list) {
        if (level != std::floor(level) || level < 0 || level > UINT8_MAX)
            refuse(fmt::format("a list of levels from 0 to 255, and {} is none", level));
        levels.push_back(static_cast<std::uint8_t>(level));
    }
    return levels;
}

} // namespace segmentd::display
