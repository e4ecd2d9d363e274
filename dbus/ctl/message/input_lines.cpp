#include "message/input_lines.hpp"

#include "values.hpp"

#include <cstdio>

#include <fmt/core.h>

namespace segmentd::ctl {
namespace {

constexpr char escape = '\33';
constexpr std::size_t longest_skipped_mib = 16;

/// Of the sequence at the start of `text`, by the syntax of ECMA-48. One that is cut short takes the rest.
std::size_t escape_length(std::string_view text) {
    const std::string_view kind = text.substr(1, 1);
    if (kind.find_first_of("]PX^_") == 0) // a string, such as a title or a link, up to a bell or the next escape
        return std::min(text.find_first_of("\a\33", 2), text.size());
    const char last_parameter = kind == "[" ? '?' : '/';
    std::size_t length = kind == "[" ? 2 : 1;
    while (length < text.size() && text[length] >= ' ' && text[length] <= last_parameter)
        ++length;
    const bool has_final_byte = length < text.size() && text[length] > ' ' && text[length] <= '~';
    return has_final_byte ? length + 1 : length;
}

bool ends_line(int character) {
    return character == EOF || character == '\n' || character == '\r';
}

/// Reads to the end of the line, or to one byte past the limit. Returns the last character that it read.
int read_line(std::string& line) {
    for (;;) {
        const int character = std::getchar();
        if (ends_line(character))
            return character;
        line += static_cast<char>(character);
        if (line.size() > longest_line)
            return character;
    }
}

} // namespace

std::string without_terminal_codes(std::string_view text) {
    constexpr std::string_view byte_order_mark = "\uFEFF";
    constexpr std::string_view bell_and_shifts = "\a\16\17";
    std::string plain;
    while (!text.empty()) {
        std::size_t length = 1;
        if (text[0] == escape)
            length = escape_length(text);
        else if (text.starts_with(byte_order_mark))
            length = byte_order_mark.size();
        else if (bell_and_shifts.find(text[0]) == std::string_view::npos)
            plain += text[0];
        text.remove_prefix(length);
    }
    return plain;
}

void InputLines::skip_rest_of_line() {
    for (std::size_t length = longest_line; length < longest_skipped_mib << 20; ++length) {
        const int character = std::getchar();
        if (ends_line(character)) {
            after_return_ = character == '\r';
            return;
        }
    }
    throw std::runtime_error(
        fmt::format("line {} has not ended after {} MiB, which is the limit", number_, longest_skipped_mib));
}

std::optional<std::string> InputLines::next() {
    if (in_long_line_)
        skip_rest_of_line();
    for (;;) {
        std::string raw;
        const int end = read_line(raw);
        in_long_line_ = raw.size() > longest_line;
        if (in_long_line_) {
            ++number_;
            throw UsageError(fmt::format("it has more than {} bytes", longest_line));
        }

        // An empty line counts only where a terminal would show one.
        std::string line = without_terminal_codes(raw);
        if (!line.empty() || (end == '\n' && !after_return_)) {
            after_return_ = end == '\r';
            ++number_;
            return line;
        }
        if (end == EOF)
            return std::nullopt;
        if (end == '\n')
            after_return_ = false;
    }
}

} // namespace segmentd::ctl
