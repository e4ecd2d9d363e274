#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace segmentd {

/// Escapes whatever could start a new log line, steer a terminal, or is not UTF-8.
std::string printable(std::string_view text);

/// Someone else's text for use in a message: printable, in quotes, and cut if long.
std::string quote(std::string_view text);

/// The length of the longest prefix that D-Bus accepts as a string: UTF-8 with no NUL and no non-character.
std::size_t valid_text_length(std::string_view text);

std::u32string decode_utf8(std::string_view text);
std::string encode_utf8(char32_t character);

std::string lower_case(std::string_view text);
std::string_view trim(std::string_view text);
std::string_view without_newline(std::string_view text);
std::string join(const std::vector<std::string>& parts, std::string_view separator = ", ");
/// As in a sentence: "a, b and c".
std::string join_with_and(const std::vector<std::string>& parts);
/// Each part is trimmed, and may be empty.
std::vector<std::string> split_at(const std::string& text, char separator);

template <typename Map>
std::vector<std::string> keys_of(const Map& map) {
    std::vector<std::string> keys;
    keys.reserve(map.size());
    for (const auto& entry : map)
        keys.push_back(entry.first);
    return keys;
}

/// Decimal digits and nothing else.
std::optional<unsigned> parse_unsigned(std::string_view text);
/// A number such as -7 or +21.5, and nothing else.
std::optional<double> parse_decimal(std::string_view text);
/// 0 to 255, or "40%".
std::optional<std::uint8_t> parse_level(std::string_view text);

/// ` (did you mean "x"?)` for the candidate nearest to `word`, or "" if none is near.
std::string did_you_mean(std::string_view word, const std::vector<std::string>& candidates);

} // namespace segmentd
