#include "message/input_lines.hpp"

#include "values.hpp"

#include <cstdio>
#include <utility>

#include <fmt/core.h>

namespace segmentd::ctl {
namespace {

constexpr char escape = '\33';
constexpr std::size_t longest_line = 65536;

/// Of the sequence at the start of `text`, by the syntax of ECMA-48. One that is cut short takes the rest.
std::size_t escape_length(std::string_view text) {
    const std::string_view kind = text.substr(1, 1);
    if (kind.find_first_of("]PX^_") == 0) // a string, such as a title or a link, up to a bell or the next escape
        return std::min(text.find_first_of("\a\33", 2), text.size());
    const char last_parameter = kind == "[" ? '?' : '/';
    std::size_t length = kind == "[" ? 2 : 1;
    while (length < text.size() && text[length] >= ' ' && text[length] <= last_parameter)
        ++length;
    return length < text.size() && text[length] > ' ' && text[length] <= '~' ? length + 1 : length;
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

std::optional<std::string> InputLines::next() {
    for (;;) {
        std::string raw;
        int end = 0;
        while ((end = std::getchar()) != EOF && end != '\n' && end != '\r')
            if (raw.size() <= longest_line)
                raw += static_cast<char>(end);
        std::string line = without_terminal_codes(raw);
        const bool too_long = raw.size() > longest_line;

        // An empty line counts only where a terminal would show one.
        if (too_long || !line.empty() || (end == '\n' && !std::exchange(after_return_, false))) {
            after_return_ = end == '\r';
            ++number_;
            if (too_long)
                throw UsageError(fmt::format("it has more than {} bytes", longest_line));
            return line;
        }
        if (end == EOF)
            return std::nullopt;
    }
}

} // namespace segmentd::ctl
