#include "message/json_message.hpp"

#include "base/strings.hpp"
#include "message/keys.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace segmentd::ctl {
namespace {

bool is_whole(const nlohmann::json& value) {
    if (!value.is_number())
        return false;
    const auto number = value.get<double>();
    return number >= 0 && number <= UINT32_MAX && number == std::floor(number);
}

Value as_written(const std::string& name, const nlohmann::json& value) {
    if (value.is_boolean())
        return value.get<bool>();
    if (value.is_string())
        return text_value(value.get<std::string>());
    if (is_whole(value))
        return value.get<std::uint32_t>();
    if (value.is_number_integer() && value.dump() != fmt::format("{:.0f}", value.get<double>()))
        throw UsageError(
            fmt::format("{} has more digits than a number keeps; send {} as text", quote(name), value.dump()));
    if (value.is_number())
        return value.get<double>();
    if (value.is_null())
        throw UsageError(fmt::format("{} cannot be null", quote(name)));
    if (value.is_object())
        throw UsageError(fmt::format("{} cannot be an object", quote(name)));
    if (!std::all_of(value.begin(), value.end(), is_whole))
        throw UsageError(fmt::format("{} cannot be a list of anything but whole numbers", quote(name)));
    return value.get<std::vector<std::uint32_t>>();
}

/// What cannot be converted is left as it is, for the daemon to refuse with what the key takes.
Value as_needed(const MessageKey& key, const nlohmann::json& value) {
    if (key.type == MessageKey::text && (value.is_number() || value.is_boolean()))
        return value.dump();
    if (value.is_string()) {
        const std::string text{trim(value.get_ref<const std::string&>())};
        const std::optional<double> number = parse_decimal(text);
        const std::optional<bool> flag = read_switch(text);
        if (key.type == MessageKey::number && number)
            return as_written(key.name, *number);
        if (key.type == MessageKey::flag && flag)
            return *flag;
    }
    return as_written(key.name, value);
}

Value as_reading(const MessageKey& key, const nlohmann::json& value) {
    if (value.is_string())
        return key.parse(value.get<std::string>());
    if (!value.is_number())
        throw UsageError(fmt::format("{} must be a number", quote(key.name)));
    key.parse(value.dump()); // refuses one that is out of range
    return as_written(key.name, value);
}

/// Python's json.dumps writes NaN and Infinity, which JSON lacks. In quotes they can be read, and show as dashes.
std::string with_bare_words_quoted(std::string_view text) {
    constexpr std::string_view words[] = {"NaN", "Infinity", "-Infinity"};
    std::string quoted;
    bool in_string = false;
    while (!text.empty()) {
        const auto* word = std::ranges::find_if(words, [&](std::string_view one) { return text.starts_with(one); });
        if (!in_string && word != std::end(words)) {
            quoted += fmt::format("\"{}\"", *word);
            text.remove_prefix(word->size());
            continue;
        }
        if (text.front() == '"')
            in_string = !in_string;
        const std::string_view next = text.substr(0, text.front() == '\\' ? 2 : 1); // an escaped quote ends nothing
        quoted += next;
        text.remove_prefix(next.size());
    }
    return quoted;
}

} // namespace

JsonMessage parse_json_message(const std::string& text) {
    const std::string valid = with_bare_words_quoted(text);
    const auto object = nlohmann::json::parse(valid, nullptr, false);
    if (!object.is_object())
        throw NotAnObject(fmt::format(R"({} is not a JSON object such as {{"text": "Hi"}})", quote(text)));

    JsonMessage parsed;
    if (valid != text)
        parsed.problem = "JSON has no NaN or Infinity; send null for a reading that is missing";
    Dictionary& keys = parsed.message.keys;
    bool content_is_missing = false;
    for (const auto& [name, value] : object.items()) {
        const MessageKey* key = find_message_key(name);
        if (key == nullptr) {
            keys[checked_text(name)] = as_written(name, value);
        } else if (value.is_null()) {
            content_is_missing = content_is_missing || key->use == MessageKey::content;
        } else if (key->type != MessageKey::reading) {
            keys[name] = as_needed(*key, value);
        } else {
            try {
                keys[name] = as_reading(*key, value);
            } catch (const UsageError& error) {
                parsed.problem = error.what();
                content_is_missing = true;
            }
        }
    }
    if (content_is_missing && !parsed.message.has_content())
        parsed.message = parsed.message.as_dashes();
    return parsed;
}

} // namespace segmentd::ctl
