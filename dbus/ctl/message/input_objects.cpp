#include "message/input_objects.hpp"

#include "base/strings.hpp"
#include "values.hpp"

#include <utility>

#include <fmt/core.h>

namespace segmentd::ctl {
namespace {

bool begins_object(std::string_view line) {
    return trim(line).starts_with('{');
}

/// A message holds no object of its own, so the first "}" ends it. So does a string that is left open, which no
/// later line could mend.
bool ends_object(std::string_view line) {
    bool in_string = false;
    bool escaped = false;
    for (const char character : line) {
        if (character == '}' && !in_string)
            return true;
        if (character == '"' && !escaped)
            in_string = !in_string;
        escaped = character == '\\' && !escaped;
    }
    return in_string;
}

} // namespace

std::optional<std::string> InputObjects::first_line() {
    std::optional<std::string> line = std::exchange(read_ahead_, std::nullopt);
    number_ = lines_.number();
    while (!line || trim(*line).empty()) {
        ++number_; // before the reading, which may refuse the line
        line = lines_.next();
        if (!line)
            break;
    }
    return line;
}

std::optional<std::string> InputObjects::next() {
    std::optional<std::string> first = first_line();
    if (!first || !begins_object(*first) || ends_object(*first))
        return first;

    std::string object = std::move(*first);
    while (const auto line = lines_.next()) {
        if (begins_object(*line)) {
            read_ahead_ = line;
            break;
        }
        object += '\n' + *line;
        if (object.size() > longest_line)
            throw UsageError(fmt::format("its object has more than {} bytes", longest_line));
        if (ends_object(*line))
            break;
    }
    return object;
}

} // namespace segmentd::ctl
