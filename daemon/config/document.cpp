#include "config/document.hpp"

#include "base/strings.hpp"
#include "config/source_text.hpp"

#include <algorithm>
#include <sstream>

#include <fmt/core.h>
#include <toml++/toml.h>

namespace segmentd::config {

struct Value::File {
    std::string name;
    toml::table root;
    std::size_t stands_at = 0; // the line of that file, if this is not its own text
};

namespace {

const toml::node& unwrap(const void* node) {
    return *static_cast<const toml::node*>(node);
}

std::optional<bool> parse_flag(std::string_view text) {
    const std::string word = lower_case(trim(text));
    if (word == "true" || word == "yes" || word == "on")
        return true;
    if (word == "false" || word == "no" || word == "off")
        return false;
    return std::nullopt;
}

std::string_view line_of(std::string_view text, std::size_t number) {
    for (; number > 1 && text.find('\n') != std::string_view::npos; --number)
        text.remove_prefix(text.find('\n') + 1);
    return text.substr(0, text.find('\n'));
}

bool is_repeat(const toml::parse_error& error) {
    return error.description().find("redefine") != std::string_view::npos;
}

/// The value on this line, if it is a bare word where the parser wants quotes.
std::string_view bare_value(const toml::parse_error& error, std::string_view line) {
    const std::size_t column = std::min<std::size_t>(error.source().begin.column - 1, line.size());
    const std::size_t equals = line.substr(0, column).rfind('=');
    if (equals == std::string_view::npos || is_repeat(error))
        return {};
    const bool in_table = line.substr(0, equals).find('{') != std::string_view::npos;
    std::string_view value = line.substr(equals + 1);
    value = trim(in_table ? value.substr(0, value.find_first_of(",}")) : value);
    return value.find_first_of("\"'[{\\") == std::string_view::npos ? value : std::string_view{};
}

/// How a bare value was probably meant.
std::string mended_value(std::string_view up_to_key, std::string_view value) {
    const auto quoted = [](std::string_view word) { return '"' + std::string{word} + '"'; };
    if (up_to_key.ends_with("text") || up_to_key.ends_with("clock"))
        return quoted(value);
    if (const auto flag = parse_flag(value))
        return *flag ? "true" : "false";
    // In one pair of quotes, several lines would pass for the name of one.
    std::string list{value};
    if (list.find_first_not_of("0123456789, ") == std::string::npos)
        std::replace(list.begin(), list.end(), ' ', ',');
    std::vector<std::string> items;
    for (const std::string& item : split_at(list, ',')) {
        if (const auto number = parse_unsigned(item))
            items.push_back(std::to_string(*number));
        else if (!item.empty())
            items.push_back(quoted(item));
    }
    return items.size() > 1 ? '[' + join(items) + ']' : quoted(value);
}

/// For a key or a section that is given again on this line.
std::string advice_on_repeat(std::string_view text, std::size_t number) {
    const auto name_on = [&](std::size_t line) {
        const std::string_view written = trim(line_of(text, line));
        return written.starts_with('[') ? written : trim(written.substr(0, written.find_first_of("=.")));
    };
    const bool section = name_on(number).starts_with('[');
    constexpr std::size_t most_lines = 200;
    for (std::size_t line = number - 1; line > 0 && number - line < most_lines; --line) {
        if (name_on(line) == name_on(number))
            return fmt::format("; line {} {}", line,
                               section ? "begins the same section, so join the two"
                                       : "sets it already, so remove that earlier line");
        if (!section && name_on(line).starts_with("[display"))
            break;
    }
    return section ? "" : "; remove the earlier line that sets it";
}

/// The parser's own words for a missing pair of quotes or brackets are no help to anyone.
[[noreturn]] void explain(const toml::parse_error& error, std::string_view text, const std::string& file) {
    const std::size_t number = error.source().begin.line;
    const std::string_view line = line_of(text, number);
    const std::string advice = is_repeat(error) ? advice_on_repeat(text, number) : "";
    const std::size_t equals = line.find('=');
    if (equals == std::string_view::npos)
        throw Error(file, number,
                    fmt::format("{}, in {}{}", printable(error.description()), quote(trim(line)), advice));

    const std::string key = printable(trim(line.substr(0, equals)).substr(0, 80));
    const std::string_view value = bare_value(error, line);
    if (value.empty())
        throw Error(file, number, fmt::format("{}: {}{}", key, printable(error.description()), advice));
    const auto start = static_cast<std::size_t>(value.data() - line.data());
    const std::string better = mended_value(trim(line.substr(0, line.rfind('=', start - 1))), value);
    const std::string mended_line = std::string{line}.replace(start, value.size(), better);
    throw Value::MissingQuotes(
        file, number,
        fmt::format("{}: {}write {}", key, better[0] == '"' ? "the value needs quotes; " : "",
                    printable(trim(mended_line).substr(0, 200))),
        std::string{text}.replace(static_cast<std::size_t>(line.data() - text.data()), line.size(), mended_line));
}

std::string describe(const toml::node& node) {
    if (const auto* text = node.as_string())
        return quote(text->get());
    if (const auto* list = node.as_array())
        return fmt::format("a list of {}", list->size());
    if (node.is_table())
        return "a table";
    // toml++ would write 3.3 as 3.2999999999999998.
    if (const auto* number = node.as_floating_point())
        return fmt::format("{:#}", number->get());
    std::ostringstream text;
    text << toml::toml_formatter{node};
    return text.str();
}

} // namespace

Value Value::parse(std::string_view bytes, const std::string& file) {
    const std::string name = printable(file);
    const std::string text = clean_source(bytes, name);
    try {
        auto parsed = std::make_shared<const File>(File{name, toml::parse(text)});
        const toml::node* root = &parsed->root;
        return {std::move(parsed), root, "", ""};
    } catch (const toml::parse_error& error) {
        explain(error, text, name);
    }
}

Value Value::member(const void* node, std::string_view key) const {
    return {file_, node, (path_.empty() ? "" : path_ + '.') + printable(key.substr(0, 80)), std::string{key}};
}

std::size_t Value::line() const {
    return file_->stands_at != 0 ? file_->stands_at : std::max<std::size_t>(unwrap(node_).source().begin.line, 1);
}

void Value::fail(const std::string& problem) const {
    throw Error(file_->name, line(), path_.empty() ? problem : path_ + ": " + problem);
}

void Value::refuse(const std::string& allowed) const {
    fail(fmt::format("{} is not allowed; use {}", describe(unwrap(node_)), allowed));
}

bool Value::is_boolean() const {
    return unwrap(node_).is_boolean();
}

bool Value::is_integer() const {
    return unwrap(node_).is_integer();
}

bool Value::is_string() const {
    return unwrap(node_).is_string();
}

bool Value::is_table() const {
    return unwrap(node_).is_table();
}

bool Value::is_array() const {
    return unwrap(node_).is_array();
}

bool Value::boolean() const {
    const auto value = is_string() ? parse_flag(string()) : unwrap(node_).value_exact<bool>();
    if (!value)
        refuse("true or false");
    return *value;
}

std::int64_t Value::integer(std::int64_t lowest, std::int64_t highest) const {
    std::optional<std::int64_t> value = unwrap(node_).value_exact<std::int64_t>();
    if (is_string())
        value = parse_unsigned(trim(string()));
    if (!value || *value < lowest || *value > highest)
        refuse(fmt::format("a whole number from {} to {}", lowest, highest));
    return *value;
}

std::uint8_t Value::level() const {
    const std::int64_t whole = unwrap(node_).value_exact<std::int64_t>().value_or(-1);
    const std::string written = is_string() ? std::string{trim(string())} : std::to_string(whole);
    const auto level = parse_level(written);
    if (!level)
        refuse("a whole number from 0 to 255, or a percentage such as \"50%\"");
    return *level;
}

std::optional<double> Value::as_number() const {
    return is_string() ? parse_decimal(trim(string())) : unwrap(node_).value<double>();
}

double Value::number() const {
    const auto value = as_number();
    if (!value)
        refuse("a number");
    return *value;
}

double Value::number(double lowest, double highest) const {
    const auto value = as_number();
    if (!value || !(*value >= lowest && *value <= highest)) // NOLINT(readability-simplify-boolean-expr): NaN
        refuse(fmt::format("a number from {} to {}", lowest, highest));
    return *value;
}

std::string Value::string(const std::string& allowed) const {
    const auto* value = unwrap(node_).as_string();
    if (value == nullptr || valid_text_length(value->get()) != value->get().size())
        refuse(allowed);
    return value->get();
}

std::string Value::choice(const std::vector<std::string>& choices) const {
    const std::string allowed = "one of " + join(choices);
    std::string word = lower_case(trim(string(allowed + ", in quotes")));
    if (std::find(choices.begin(), choices.end(), word) == choices.end())
        fail(fmt::format("{} is unknown{}; use {}", describe(unwrap(node_)), did_you_mean(word, choices), allowed));
    return word;
}

std::vector<Value> Value::items(const std::string& allowed) const {
    const auto* list = unwrap(node_).as_array();
    if (list == nullptr)
        refuse(allowed);
    std::vector<Value> values;
    values.reserve(list->size());
    for (const toml::node& item : *list)
        values.push_back({file_, &item, path_, key_});
    return values;
}

std::vector<Value> Value::members() const {
    const auto* table = unwrap(node_).as_table();
    if (table == nullptr)
        refuse(fmt::format("a table, such as [{}]", path_));
    std::vector<Value> values;
    for (const auto& [key, node] : *table)
        values.push_back(member(&node, key.str()));
    std::stable_sort(values.begin(), values.end(), [](const Value& a, const Value& b) {
        return unwrap(a.node_).source().begin < unwrap(b.node_).source().begin;
    });
    return values;
}

std::optional<Value> Value::find(std::string_view key) const {
    const auto written = find_written(key);
    return written ? written : find_default(key);
}

std::optional<Value> Value::find_written(std::string_view key) const {
    const auto* table = unwrap(node_).as_table();
    if (table == nullptr)
        refuse(fmt::format("a table, such as [{}]", path_));
    const toml::node* node = table->get(key);
    return node != nullptr ? std::optional{member(node, key)} : std::nullopt;
}

std::optional<Value> Value::find_default(std::string_view key) const {
    return defaults_ ? defaults_->find_written(key) : std::nullopt;
}

bool Value::flag(std::string_view key) const {
    const auto value = find(key);
    return value && value->boolean();
}

Value Value::with_defaults(const std::string& toml, const Value& origin) const {
    const auto file = std::make_shared<const File>(File{file_->name, toml::parse(toml), origin.line()});
    Value result = *this;
    result.defaults_ =
        std::make_shared<const Value>(Value{file, static_cast<const toml::node*>(&file->root), origin.path_, ""});
    return result;
}

Value Value::required(std::string_view key, const std::string& allowed) const {
    auto value = find(key);
    if (!value)
        fail(fmt::format("{} is missing; give {}", key, allowed));
    return std::move(*value);
}

void Value::allow_only(const std::vector<std::string>& keys) const {
    for (const Value& value : members())
        if (std::find(keys.begin(), keys.end(), value.key_) == keys.end())
            value.fail(fmt::format("unknown key{}; allowed are {}", did_you_mean(value.key_, keys), join(keys)));
}

std::string toml_string(const std::string& text) {
    std::ostringstream result;
    result << toml::toml_formatter{toml::value<std::string>{text}, toml::format_flags::none};
    return result.str();
}

} // namespace segmentd::config
