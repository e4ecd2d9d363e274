#include "config/content_config.hpp"

#include "base/strings.hpp"

#include <algorithm>

#include <fmt/core.h>

namespace segmentd::config {
namespace {

using display::MessageKey;

display::Variant read_variant(const Value& value) {
    const display::KeyType& type = display::message_key(value.key()).type;
    if (value.key() == "clock")
        return value.string(R"(a strftime format in quotes, such as "%H:%M"; the chip's clock line is clk)");
    if (value.key() == "countdown-to")
        return value.string(R"(a date in quotes, such as "2027-01-01" or "2027-01-01 18:30")");
    if (type.signature == "y" && value.is_string())
        return static_cast<double>(value.level());
    if (!type.choices.empty())
        return value.choice({type.choices.begin(), type.choices.end()});
    if (type.signature == "s")
        return value.string();
    if (type.signature == "b")
        return value.boolean();
    if (!type.signature.starts_with('a'))
        return value.number();
    std::vector<double> list;
    for (const Value& item : value.items())
        list.push_back(item.number());
    return list;
}

/// The keys of messages that a display's table has, of those that it may have in this way.
std::vector<Value> message_keys_in(const Value& table, MessageKey::Configured way) {
    std::vector<Value> values;
    for (const MessageKey& key : display::message_keys())
        if (const auto value = table.find(key.name); value && key.configured == way)
            values.push_back(*value);
    return values;
}

/// Tries it on the display, and reports a refusal at `where`.
display::Message try_message(const Value& where, const display::Dictionary& dictionary, display::Display& display) {
    try {
        display::Message message = display::to_message(dictionary, display::Layer::beneath);
        display.show(display::Message{message}, {});
        return message;
    } catch (const std::logic_error& refusal) {
        where.fail(refusal.what());
    }
}

/// One message, whose keys stand in the display's own table.
std::optional<display::Message> read_short_form(const Value& table, display::Display& display) {
    const std::vector<Value> values = message_keys_in(table, MessageKey::Configured::short_form);
    if (values.empty())
        return std::nullopt;
    // Content comes first in the table of keys.
    const auto is_content = [](const Value& value) {
        return display::message_key(value.key()).use == MessageKey::Use::content;
    };
    const Value& first = values.front();
    if (values.size() > 1 && is_content(values[1]))
        values[1].fail(fmt::format("a display starts with {} or with a {}; remove one of the two, or let them take "
                                   "turns in show",
                                   first.key(), values[1].key()));
    if (table.find("show"))
        first.fail(is_content(first) ? "show already says what the display starts with; make this one of its messages"
                                     : "this is part of a message; move it into one of those in show");
    if (!is_content(first))
        first.fail("this is part of the message shown at start; add text or clock");

    display::Dictionary dictionary;
    for (const Value& value : values)
        dictionary[value.key()] = read_variant(value);
    return try_message(first, dictionary, display);
}

std::vector<display::Message> read_messages(const Value& table, const display::Wiring& wiring) {
    display::Display display{wiring};
    const auto only = read_short_form(table, display);
    if (only && !only->is_blank())
        return {*only};

    const std::string allowed =
        R"(a list of messages, such as [{ clock = "%H:%M" }, { clock = "%d.%m", page = "date" }])";
    const auto list = table.find("show");
    std::vector<display::Message> messages;
    for (const Value& item : list ? list->items(allowed) : std::vector<Value>{}) {
        if (!item.is_table())
            item.refuse(allowed);
        display::Message message = try_message(item, read_dictionary(item), display);
        if (message.is_blank())
            continue;
        // It would replace the other at once.
        for (const display::Message& earlier : messages) {
            if (earlier.has_place_of(message))
                item.fail("an earlier message has the same field and page; to take turns, give each a page of its own");
            if (earlier.field.empty() != message.field.empty())
                item.fail("a message for the whole display cannot stand with those in fields; give each a field");
        }
        messages.push_back(std::move(message));
    }
    return messages;
}

std::chrono::minutes read_time_of_day(const Value& value) {
    const std::string allowed = R"(a time of day in quotes, from "00:00" to "23:59")";
    const auto time = display::parse_time_of_day(value.string(allowed));
    if (!time)
        value.refuse(allowed);
    return *time;
}

display::Night read_night(const Value& value) {
    if (!value.is_table())
        value.refuse(R"(a table such as { from = "22:00", to = "07:00", brightness = 5 }, or a list of those)");
    value.allow_only({"from", "to", "brightness"});
    const display::DailyHours hours{read_time_of_day(value.required("from", "a time such as \"22:00\"")),
                                    read_time_of_day(value.required("to", "a time such as \"07:00\""))};
    const std::uint8_t brightness = value.required("brightness", "a level from 0 to 255").level();
    if (hours.from == hours.to)
        value.fail("from and to are the same time; to dim all day, set brightness instead");
    return {hours, brightness};
}

std::vector<display::Night> read_nights(const Value& table) {
    constexpr std::size_t most_nights = 24;
    const auto value = table.find("night");
    if (!value)
        return {};
    std::vector<display::Night> nights;
    for (const Value& item : value->is_array() ? value->items() : std::vector{*value}) {
        if (nights.size() == most_nights)
            item.fail(fmt::format("there are more than {} periods, which is the limit", most_nights));
        nights.push_back(read_night(item));
    }
    return nights;
}

/// Each is tried on some text, so that a refusal is reported at its own line.
display::Message read_defaults(const Value& table, const display::Wiring& wiring) {
    display::Display display{wiring};
    display::Dictionary defaults{{"text", ""}};
    for (const Value& value : message_keys_in(table, MessageKey::Configured::display_default)) {
        const display::Variant variant = read_variant(value);
        try_message(value, {{"text", "0"}, {value.key(), variant}}, display);
        defaults[value.key()] = variant;
    }
    return display::to_message(defaults, display::Layer::beneath);
}

} // namespace

std::vector<std::string> content_keys() {
    std::vector<std::string> keys{"show"};
    for (const MessageKey& key : display::message_keys())
        if (key.configured != MessageKey::Configured::only_in_show)
            keys.emplace_back(key.name);
    keys.insert(keys.end(), {"brightness", "night", "scroll-ms"});
    return keys;
}

void refuse_keys_of_show(const Value& table) {
    const std::vector<std::string> own_keys = content_keys();
    for (const Value& value : message_keys_in(table, MessageKey::Configured::only_in_show))
        if (std::ranges::find(own_keys, value.key()) == own_keys.end())
            value.fail(fmt::format("this is a key of a message; write it inside show = [{{ {} = ... }}]", value.key()));
}

display::Dictionary read_dictionary(const Value& table) {
    table.allow_only(display::message_key_names());
    display::Dictionary dictionary;
    for (const Value& member : table.members())
        dictionary[member.key()] = read_variant(member);
    return dictionary;
}

Initial read_initial(const Value& table, const display::Wiring& wiring) {
    Initial initial{read_messages(table, wiring)};
    if (const auto value = table.find("brightness"))
        initial.brightness = value->level();
    if (wiring.matrix())
        initial.scroll_ms = 50; // a step is only a column
    if (const auto value = table.find("scroll-ms"))
        initial.scroll_ms = value->count(display::min_scroll_ms, display::max_scroll_ms);
    return initial;
}

display::Preferences read_preferences(const Value& table, const display::Wiring& wiring) {
    return {read_nights(table), read_defaults(table, wiring)};
}

std::optional<std::string> read_exit_text(const Value& table, const display::Wiring& wiring,
                                          const display::Preferences& preferences) {
    const auto value = table.find("exit-text");
    if (!value)
        return std::nullopt;
    display::Display display{wiring, preferences};
    std::string text = try_message(*value, {{"text", value->string()}}, display).text;
    if (display.messages().state().pages.at("").current().scrolls())
        value->refuse(fmt::format("text that fits the {} {}, since nothing is left to scroll it", wiring.whole().width,
                                  wiring.matrix() ? "columns" : "digits"));
    return text;
}

} // namespace segmentd::config
