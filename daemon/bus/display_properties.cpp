// The reading side of io.segmentd1.Display: its properties and their signals.

#include "bus/display_object.hpp"
#include "bus/handlers.hpp"
#include "names.hpp"

namespace segmentd::bus {
namespace {

/// As indexes into the Leds property, with -1 for an LED that is not there.
template <typename Leds>
void append_positions(sd_bus_message* message, const Leds& leds) {
    append_array(message, "i", leds, [&](std::optional<unsigned> led) {
        append(message, "i", led ? static_cast<std::int32_t>(*led) : -1);
    });
}

void append_variant(sd_bus_message* message, std::string_view signature, const display::Variant& value) {
    check(sd_bus_message_open_container(message, 'v', std::string{signature}.c_str()));
    if (const auto* text = std::get_if<std::string>(&value))
        append(message, "s", text->c_str());
    else if (const auto* flag = std::get_if<bool>(&value))
        append(message, "b", *flag ? 1 : 0);
    else if (const auto* list = std::get_if<std::vector<double>>(&value))
        append_array(message, "u", *list, [&](double item) { append(message, "u", static_cast<std::uint32_t>(item)); });
    else if (signature == "d")
        append(message, "d", std::get<double>(value));
    else
        append(message, std::string{signature}.c_str(), static_cast<std::uint32_t>(std::get<double>(value)));
    check(sd_bus_message_close_container(message));
}

void append_dictionary(sd_bus_message* message, const display::Dictionary& dictionary) {
    append_array(message, "{sv}", dictionary, [&](const auto& entry) {
        check(sd_bus_message_open_container(message, 'e', "sv"));
        append(message, "s", entry.first.c_str());
        append_variant(message, display::signature_of(entry.first), entry.second);
        check(sd_bus_message_close_container(message));
    });
}

} // namespace

void DisplayObject::get_name(Message reply) const {
    append(reply, "s", live_.config().name.c_str());
}

void DisplayObject::get_chip(Message reply) const {
    append(reply, "s", live_.config().chip_name.c_str());
}

void DisplayObject::get_chip_count(Message reply) const {
    append(reply, "u", live_.config().setup.chip_count());
}

void DisplayObject::get_digits(Message reply) const {
    append(reply, "u", wiring().digits() ? wiring().whole().width : 0U);
}

void DisplayObject::get_width(Message reply) const {
    append(reply, "u", wiring().matrix() ? wiring().matrix()->width : 0U);
}

void DisplayObject::get_height(Message reply) const {
    append(reply, "u", wiring().matrix() ? wiring().matrix()->height : 0U);
}

void DisplayObject::get_pixel_wiring(Message reply) const {
    append_positions(reply, wiring().matrix() ? wiring().matrix()->pixels : Leds{});
}

void DisplayObject::get_grids(Message reply) const {
    append(reply, "u", wiring().geometry().grids);
}

void DisplayObject::get_segments(Message reply) const {
    append(reply, "u", wiring().geometry().segments);
}

void DisplayObject::get_led_levels(Message reply) const {
    append(reply, "u", live_.supervisor().led_levels());
}

void DisplayObject::get_named_leds(Message reply) const {
    append_array(reply, "s", wiring().named(), [&](const auto& led) { append(reply, "s", led.first.c_str()); });
}

void DisplayObject::get_digit_wiring(Message reply) const {
    const auto digits = wiring().digits() ? wiring().digits()->places : std::vector<display::Digit>{};
    append_array(reply, "ai", digits, [&](const display::Digit& digit) {
        append_positions(reply, std::span{digit}.first(display::kind_of(digit).letters.size()));
    });
}

void DisplayObject::get_named_led_wiring(Message reply) const {
    append_array(reply, "{sai}", wiring().named(), [&](const auto& led) {
        check(sd_bus_message_open_container(reply, 'e', "sai"));
        append(reply, "s", led.first.c_str());
        append_positions(reply, led.second);
        check(sd_bus_message_close_container(reply));
    });
}

void DisplayObject::get_fields(Message reply) const {
    append_array(reply, "{s(uu)}", wiring().fields(), [&](const auto& entry) {
        const display::Field& field = entry.second;
        append(reply, "{s(uu)}", entry.first.c_str(), field.first, field.first + field.width - 1);
    });
}

void DisplayObject::get_messages(Message reply) const {
    append_array(reply, "a{sv}", live_.display().messages().pages(),
                 [&](const display::Message& message) { append_dictionary(reply, to_dictionary(message)); });
}

void DisplayObject::get_text(Message reply) const {
    append(reply, "s", live_.display().messages().text().c_str());
}

void DisplayObject::get_brightness(Message reply) const {
    append(reply, "y", live_.display().brightness().level());
}

void DisplayObject::get_showing_brightness(Message reply) const {
    append(reply, "y", live_.frame().brightness);
}

void DisplayObject::get_night_dimming(Message reply) const {
    append(reply, "b", live_.display().brightness().night_dimming() ? 1 : 0);
}

void DisplayObject::get_scroll_ms(Message reply) const {
    append(reply, "u", live_.display().messages().state().scroll_ms);
}

void DisplayObject::get_leds(Message reply) const {
    Levels levels = live_.frame().levels;
    if (live_.config().setup.chip->led_levels == 2)
        for (std::uint8_t& level : levels)
            level = level != 0 ? full_level : 0;
    check(sd_bus_message_append_array(reply, 'y', levels.data(), levels.size()));
}

void DisplayObject::get_notifications(Message reply) const {
    append_array(reply, "u", live_.display().messages().state().notifications.stack(),
                 [&](const display::Notification& notification) { append(reply, "u", notification.id); });
}

void DisplayObject::get_state(Message reply) const {
    append(reply, "s", live_.supervisor().error().empty() ? "ready" : "failed");
}

void DisplayObject::get_error(Message reply) const {
    append(reply, "s", live_.supervisor().error().c_str());
}

void DisplayObject::get_statistics(Message reply) const {
    const engine::Counters counters = live_.supervisor().counters();
    const std::pair<const char*, std::uint64_t> statistics[] = {
        {"frames-sent", counters.frames_sent},
        {"frames-merged", counters.frames_merged},
        {"writes", counters.writes},
        {"retries", counters.retries},
        {"missed-slots", counters.missed_slots},
        {"worst-wake-delay-us", engine_.worst_wake_delay() / 1us},
    };
    append_array(reply, "{st}", statistics, [&](const auto& item) { append(reply, "{st}", item.first, item.second); });
}

DisplayObject::Announced DisplayObject::current() const {
    const display::Display& display = live_.display();
    return {display.messages().text(),       live_.supervisor().error(),
            display.brightness().level(),    display.messages().state().scroll_ms,
            live_.supervisor().led_levels(), display.brightness().night_dimming()};
}

void DisplayObject::announce() {
    const Announced before = std::exchange(announced_, current());
    const std::pair<const char*, bool> properties[] = {
        {"Text", before.text != announced_.text},
        {"Brightness", before.brightness != announced_.brightness},
        {"ScrollMs", before.scroll_ms != announced_.scroll_ms},
        {"LedLevels", before.led_levels != announced_.led_levels},
        {"NightDimming", before.night_dimming != announced_.night_dimming},
        {"State", before.error.empty() != announced_.error.empty()},
        {"Error", before.error != announced_.error},
    };
    std::vector<char*> names;
    for (const auto& [name, changed] : properties)
        if (changed)
            names.push_back(const_cast<char*>(name));
    if (names.empty())
        return;
    names.push_back(nullptr);
    // This fails only when the bus has gone, which ends the daemon anyway.
    sd_bus_emit_properties_changed_strv(bus_, path_.c_str(), display_interface, names.data());
}

} // namespace segmentd::bus
