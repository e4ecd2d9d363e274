#include "config/content_config.hpp"

#include "base/strings.hpp"

#include <fmt/core.h>

namespace segmentd::config {
namespace {

/// The keys that may stand beside text or clock, in the short form of show.
constexpr const char* short_form_options[] = {"blink-colon", "align", "zone", "pm-led", "until-synced"};

display::Variant read_variant(const Value& value) {
    const std::string_view signature = display::signature_of(value.key());
    if (signature == "b")
        return value.boolean();
    if (value.key() == "clock")
        return value.string(R"(a strftime format in quotes, such as "%H:%M"; the chip's clock line is clk)");
    if (value.key() == "align")
        return value.choice({"left", "right", "center"});
    if (signature == "s")
        return value.string();
    if (signature != "au")
        return value.number();
    std::vector<double> list;
    for (const Value& item : value.items())
        list.push_back(item.number());
    return list;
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

std::optional<display::Message> read_short_form(const Value& table, display::Display& display) {
    const auto text = table.find("text");
    const auto clock = table.find("clock");
    if (text && clock)
        clock->fail(
            "a display starts with text or with a clock; remove one of the two, or let them take turns in show");
    const auto& content = text ? text : clock;
    if (content && table.find("show"))
        content->fail("show already says what the display starts with; make this one of its messages");

    display::Dictionary dictionary;
    for (const char* key : short_form_options) {
        if (const auto value = table.find(key); value && !content)
            value->fail(table.find("show") ? "this is part of a message; move it into one of those in show"
                                           : "this is part of the message shown at start; add text or clock");
        else if (value)
            dictionary[key] = read_variant(*value);
    }
    if (!content)
        return std::nullopt;
    dictionary[content->key()] = read_variant(*content);
    return try_message(*content, dictionary, display);
}

std::vector<display::Message> read_messages(const Value& table, const display::Wiring& wiring) {
    display::Display display{wiring};
    if (const auto message = read_short_form(table, display); message && !message->is_blank())
        return {*message};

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
    const std::string written = value.string(allowed);
    const std::string_view text = trim(written);
    const std::size_t colon = text.find(':');
    const auto hour = parse_unsigned(text.substr(0, colon));
    const auto minute = parse_unsigned(text.substr(colon + 1));
    if (colon == std::string_view::npos || text.size() != colon + 3 || !hour || !minute || *minute > 59 || *hour > 24 ||
        (*hour == 24 && *minute > 0))
        value.refuse(allowed);
    return std::chrono::minutes{*hour % 24 * 60 + *minute};
}

std::optional<display::Night> read_night(const Value& table) {
    const auto value = table.find("night");
    if (!value)
        return std::nullopt;
    if (!value->is_table())
        value->refuse(R"(a table such as { from = "22:00", to = "07:00", brightness = 5 })");
    value->allow_only({"from", "to", "brightness"});
    const display::Night night{read_time_of_day(value->required("from", "a time such as \"22:00\"")),
                               read_time_of_day(value->required("to", "a time such as \"07:00\"")),
                               value->required("brightness", "a level from 0 to 255").level()};
    if (night.from == night.to)
        value->fail("from and to are the same time; to dim all day, set brightness instead");
    return night;
}

} // namespace

display::Dictionary read_dictionary(const Value& table) {
    table.allow_only(display::message_keys());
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

display::Preferences read_preferences(const Value& table) {
    return {read_night(table)};
}

std::optional<std::string> read_exit_text(const Value& table, const display::Wiring& wiring) {
    const auto value = table.find("exit-text");
    if (!value)
        return std::nullopt;
    display::Display display{wiring};
    std::string text = try_message(*value, {{"text", value->string()}}, display).text;
    if (display.messages().state().pages.at("").current().scrolls())
        value->refuse(fmt::format("text that fits the {} {}, since nothing is left to scroll it", wiring.whole().width,
                                  wiring.matrix() ? "columns" : "digits"));
    return text;
}

} // namespace segmentd::config
