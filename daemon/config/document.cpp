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

std::string_view line_of(std::string_view text, std::size_t number) {
    for (; number > 1 && text.find('\n') != std::string_view::npos; --number)
        text.remove_prefix(text.find('\n') + 1);
    return text.substr(0, text.find('\n'));
}

/// The parser's own words for a missing pair of quotes are no help to anyone.
std::string explain(const toml::parse_error& error, std::string_view line) {
    const std::size_t equals = line.find('=');
    if (equals == std::string_view::npos)
        return fmt::format("{}, in {}", printable(error.description()), quote(trim(line)));

    const std::string key = printable(trim(line.substr(0, equals)).substr(0, 80));
    const std::string_view value = trim(line.substr(equals + 1));
    const bool in_value = error.source().begin.column > equals + 1;
    if (const std::string lower = lower_case(value); lower != value && (lower == "true" || lower == "false"))
        return fmt::format("{}: write {} in lower case", key, lower);
    if (in_value && error.description().find("redefine") == std::string_view::npos && !value.empty() &&
        value.find_first_of("\"'[{") == std::string_view::npos &&
        value.find_first_not_of("+-0123456789") != std::string_view::npos)
        return fmt::format("{0}: the value needs quotes; write {0} = {1}", key, quote(value));
    return fmt::format("{}: {}", key, printable(error.description()));
}

std::string describe(const toml::node& node) {
    if (const auto* text = node.as_string())
        return quote(text->get());
    if (const auto* list = node.as_array())
        return fmt::format("a list of {}", list->size());
    if (node.is_table())
        return "a table";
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
        const std::size_t line = error.source().begin.line;
        throw Error(name, line, explain(error, line_of(text, line)));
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
    const auto* value = unwrap(node_).as_boolean();
    if (value == nullptr)
        refuse("true or false, without quotes");
    return value->get();
}

std::int64_t Value::integer(std::int64_t lowest, std::int64_t highest) const {
    const auto* value = unwrap(node_).as_integer();
    if (value == nullptr || value->get() < lowest || value->get() > highest)
        refuse(fmt::format("a whole number from {} to {}{}", lowest, highest, is_string() ? ", without quotes" : ""));
    return value->get();
}

double Value::number() const {
    const auto value = unwrap(node_).value<double>();
    if (!value)
        refuse("a number, without quotes");
    return *value;
}

double Value::number(double lowest, double highest) const {
    const auto value = unwrap(node_).value<double>();
    if (!value || !(*value >= lowest && *value <= highest)) // NOLINT(readability-simplify-boolean-expr): NaN
        refuse(fmt::format("a number from {} to {}{}", lowest, highest, is_string() ? ", without quotes" : ""));
    return *value;
}

std::string Value::string(const std::string& allowed) const {
    const auto* value = unwrap(node_).as_string();
    if (value == nullptr || valid_text_length(value->get()) != value->get().size())
        refuse(allowed);
    return value->get();
}

std::string Value::choice(const std::vector<std::string>& choices, const std::string& caveat) const {
    const std::string allowed = "one of " + join(choices);
    std::string word = lower_case(trim(string(allowed + ", in quotes")));
    if (std::find(choices.begin(), choices.end(), word) == choices.end())
        fail(fmt::format("{} is unknown{}; use {}", describe(unwrap(node_)), did_you_mean(word, choices),
                         allowed + caveat));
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
    const auto* table = unwrap(node_).as_table();
    if (table == nullptr)
        refuse(fmt::format("a table, such as [{}]", path_));
    if (const toml::node* node = table->get(key))
        return member(node, key);
    const toml::node* fallback = defaults_ ? unwrap(defaults_->node_).as_table()->get(key) : nullptr;
    return fallback != nullptr ? std::optional{defaults_->member(fallback, key)} : std::nullopt;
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
