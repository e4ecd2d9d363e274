#include "config/content_config.hpp"

#include "base/strings.hpp"
#include "display/display.hpp"

#include <fmt/core.h>

namespace segmentd::config {
namespace {

display::Message checked_message(const Value& where, const display::Dictionary& dictionary,
                                 const display::Wiring& wiring) {
    try {
        display::Message message = display::to_message(dictionary, display::Layer::beneath);
        display::Display{wiring}.show(message, {});
        return message;
    } catch (const std::logic_error& refusal) {
        where.fail(refusal.what());
    }
}

display::Message read_message(const Value& table, const display::Wiring& wiring) {
    const auto text = table.find("text");
    const auto clock = table.find("clock");
    const auto blink_colon = table.find("blink-colon");
    const auto align = table.find("align");
    if (text && clock)
        clock->fail("a display starts with text or with a clock; remove one of the two");
    if (!text && !clock) {
        if (blink_colon || align)
            (blink_colon ? blink_colon : align)->fail("this is part of the message shown at start; add text or clock");
        return {};
    }

    display::Dictionary dictionary;
    if (text)
        dictionary["text"] = text->string();
    else
        dictionary["clock"] =
            clock->string(R"(a strftime format in quotes, such as "%H:%M"; the chip's clock line is clk)");
    if (blink_colon)
        dictionary["blink-colon"] = blink_colon->boolean();
    if (align)
        dictionary["align"] = align->choice({"left", "right", "center"});
    return checked_message(text ? *text : *clock, dictionary, wiring);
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

} // namespace

Initial read_initial(const Value& table, const display::Wiring& wiring) {
    Initial initial{read_message(table, wiring)};
    if (const auto value = table.find("brightness"))
        initial.brightness = value->level();
    if (const auto value = table.find("scroll-ms"))
        initial.scroll_ms = value->count(display::min_scroll_ms, display::max_scroll_ms);
    return initial;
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

std::optional<std::string> read_exit_text(const Value& table, const display::Wiring& wiring) {
    const auto value = table.find("exit-text");
    if (!value)
        return std::nullopt;
    std::string text = checked_message(*value, {{"text", value->string()}}, wiring).text;
    if (display::DigitRow{wiring}.lay_out(without_newline(text), display::Align::left).scrolls)
        value->refuse(
            fmt::format("text that fits the {} digits, since nothing is left to scroll it", wiring.digits().size()));
    return text;
}

} // namespace segmentd::config
