#include "base/strings.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <numeric>

#include <fmt/core.h>
#include <utf8proc.h>

namespace segmentd {
namespace {

struct Character {
    utf8proc_int32_t code = -1; // negative for a byte that is not text
    std::size_t length = 1;
};

Character first_character(std::string_view text) {
    if (const auto byte = static_cast<unsigned char>(text[0]); byte > 0 && byte < 0x80)
        return {byte, 1};
    utf8proc_int32_t code = 0;
    const auto length = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                         static_cast<utf8proc_ssize_t>(text.size()), &code);
    const bool non_character = (code >= 0xFDD0 && code <= 0xFDEF) || (code & 0xFFFE) == 0xFFFE;
    if (length <= 0 || code == 0 || non_character)
        return {};
    return {code, static_cast<std::size_t>(length)};
}

bool is_control(utf8proc_int32_t code) {
    const auto category = utf8proc_category(code);
    return category == UTF8PROC_CATEGORY_CC || category == UTF8PROC_CATEGORY_CF || category == UTF8PROC_CATEGORY_ZL ||
           category == UTF8PROC_CATEGORY_ZP;
}

/// How many slips make one word of the other. A slip adds, drops or changes a letter, or swaps two neighbours.
std::size_t edit_distance(std::string_view from, std::string_view to) {
    // The distance between the first i letters of `from` and the first j of `to`.
    std::vector<std::vector<std::size_t>> distance(from.size() + 1, std::vector<std::size_t>(to.size() + 1));
    std::iota(distance[0].begin(), distance[0].end(), 0);
    for (std::size_t i = 1; i <= from.size(); ++i) {
        distance[i][0] = i;
        for (std::size_t j = 1; j <= to.size(); ++j) {
            const std::size_t changed = distance[i - 1][j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1);
            distance[i][j] = std::min({changed, distance[i - 1][j] + 1, distance[i][j - 1] + 1});
            if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
                distance[i][j] = std::min(distance[i][j], distance[i - 2][j - 2] + 1);
        }
    }
    return distance[from.size()][to.size()];
}

} // namespace

std::string printable(std::string_view text) {
    std::string result;
    while (!text.empty()) {
        const auto [code, length] = first_character(text);
        if (code == '\n')
            result += "\\n";
        else if (code < 0)
            result += fmt::format("\\x{:02x}", static_cast<unsigned char>(text[0]));
        else if (is_control(code))
            result += fmt::format("\\u{:04x}", code);
        else
            result += text.substr(0, length);
        text.remove_prefix(length);
    }
    return result;
}

std::string quote(std::string_view text) {
    constexpr std::size_t longest = 80;
    std::size_t shown = 0;
    while (shown < std::min(text.size(), longest))
        shown += first_character(text.substr(shown)).length;
    return fmt::format("\"{}{}\"", printable(text.substr(0, shown)), shown < text.size() ? "..." : "");
}

std::size_t valid_text_length(std::string_view text) {
    std::size_t valid = 0;
    while (valid < text.size()) {
        const auto [code, length] = first_character(text.substr(valid));
        if (code < 0)
            break;
        valid += length;
    }
    return valid;
}

std::u32string decode_utf8(std::string_view text) {
    std::u32string result;
    result.reserve(text.size());
    while (!text.empty()) {
        const auto [code, length] = first_character(text);
        result += code < 0 ? U'\uFFFD' : static_cast<char32_t>(code);
        text.remove_prefix(length);
    }
    return result;
}

std::string encode_utf8(char32_t character) {
    std::string bytes(4, '\0');
    bytes.resize(static_cast<std::size_t>(utf8proc_encode_char(static_cast<utf8proc_int32_t>(character),
                                                               reinterpret_cast<utf8proc_uint8_t*>(bytes.data()))));
    return bytes;
}

std::string lower_case(std::string_view text) {
    std::string result{text};
    for (char& letter : result)
        if (letter >= 'A' && letter <= 'Z')
            letter = static_cast<char>(letter - 'A' + 'a');
    return result;
}

std::string_view trim(std::string_view text) {
    constexpr std::string_view blanks = " \t\r\n";
    text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
    return text.substr(0, text.find_last_not_of(blanks) + 1);
}

std::string_view without_newline(std::string_view text) {
    if (text.ends_with('\n'))
        text.remove_suffix(text.ends_with("\r\n") ? 2 : 1);
    return text;
}

std::string join(const std::vector<std::string>& parts, std::string_view separator) {
    std::string result;
    for (std::size_t index = 0; index < parts.size(); ++index) {
        if (index > 0)
            result += separator;
        result += parts[index];
    }
    return result;
}

std::string join_with_and(const std::vector<std::string>& parts) {
    if (parts.size() < 2)
        return join(parts);
    return join({parts.begin(), parts.end() - 1}) + " and " + parts.back();
}

std::vector<std::string> split_at(const std::string& text, char separator) {
    std::vector<std::string> parts(1);
    for (const char letter : text) {
        if (letter == separator)
            parts.emplace_back();
        else
            parts.back() += letter;
    }
    for (std::string& part : parts)
        part = std::string{trim(part)};
    return parts;
}

std::optional<unsigned> parse_unsigned(std::string_view text) {
    unsigned value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc{} || end != text.data() + text.size())
        return std::nullopt;
    return value;
}

std::optional<double> parse_decimal(std::string_view text) {
    if (text.starts_with('+'))
        text.remove_prefix(1);
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    return error == std::errc{} && end == text.data() + text.size() ? std::optional{value} : std::nullopt;
}

std::optional<std::uint8_t> parse_level(std::string_view text) {
    if (const auto level = parse_unsigned(text); level && *level <= UINT8_MAX)
        return static_cast<std::uint8_t>(*level);
    if (!text.ends_with('%'))
        return std::nullopt;
    const auto percent = parse_decimal(trim(text.substr(0, text.size() - 1)));
    if (!percent || std::isnan(*percent) || *percent < 0 || *percent > 100)
        return std::nullopt;
    const long level = std::lround(*percent * UINT8_MAX / 100);
    const long dimmest = *percent > 0 ? 1 : 0; // a little is not nothing
    return static_cast<std::uint8_t>(std::max(level, dimmest));
}

std::string did_you_mean(std::string_view word, const std::vector<std::string>& candidates) {
    const std::string typed = lower_case(word.substr(0, 80));
    // Close is one slip in three letters. The dashes before an option are no likeness.
    const std::size_t letters = typed.size() - std::min(typed.find_first_not_of('-'), typed.size());
    const std::size_t most_slips = letters == 2 ? 1 : letters / 3;
    std::size_t best = most_slips + 1;
    std::string hint;
    for (const auto& candidate : candidates) {
        const std::size_t distance = edit_distance(typed, lower_case(candidate));
        if (distance < best) {
            best = distance;
            hint = fmt::format(" (did you mean {}?)", quote(candidate));
        }
    }
    return hint;
}

} // namespace segmentd
