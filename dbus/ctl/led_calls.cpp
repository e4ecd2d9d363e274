#include "led_calls.hpp"

#include "client/console.hpp"

#include <fmt/core.h>

namespace segmentd::ctl {

Levels levels_of(const DisplayInfo& display, const std::vector<int>& leds) {
    Levels levels(leds.size());
    std::ranges::transform(leds, levels.begin(),
                           [&](int led) { return display.leds.at(static_cast<std::size_t>(led)); });
    return levels;
}

bool is_rgb(const DisplayInfo& display, const std::string& name) {
    const auto group = display.named_leds.find(name);
    if (group == display.named_leds.end() || group->second.size() % 3 != 0)
        return false;
    for (auto first = group->second.begin(); first != group->second.end(); first += 3) {
        const std::vector<int> three(first, first + 3);
        if (std::ranges::none_of(display.named_leds, [&](const auto& named) { return named.second == three; }))
            return false;
    }
    return true;
}

void note_lack_of_dimming(const DisplayInfo& display, std::string_view advice) {
    if (display.led_levels == 2)
        note(fmt::format("the {} cannot dim single LEDs, so any level above 0 is fully on{}", display.chip, advice));
}

bool is_dim(std::uint8_t level) {
    return level > 0 && level < 255;
}

void append_levels(const MessageHandle& call, const Levels& levels) {
    check(sd_bus_message_append_array(call.get(), 'y', levels.data(), levels.size()));
}

void animate(Client& client, const MessageHandle& call, bool group, const std::vector<Step>& steps, unsigned repeat) {
    check(sd_bus_message_open_container(call.get(), 'a', group ? "(ayu)" : "(yu)"));
    for (const Step& step : steps) {
        check(sd_bus_message_open_container(call.get(), 'r', group ? "ayu" : "yu"));
        if (group)
            append_levels(call, step.levels);
        else
            check(sd_bus_message_append(call.get(), "y", step.levels.at(0)));
        check(sd_bus_message_append(call.get(), "u", step.time.count()));
        check(sd_bus_message_close_container(call.get()));
    }
    check(sd_bus_message_close_container(call.get()));
    check(sd_bus_message_append(call.get(), "u", repeat));
    client.send(call);
}

MessageHandle begin_for_led(Client& client, const DisplayInfo& display, const std::string& led, const char* by_name,
                            const char* by_pins) {
    const bool named = display.named_leds.contains(led);
    MessageHandle call = client.begin(display, named ? by_name : by_pins);
    const auto position = static_cast<unsigned>(parse_led(led, display).at(0));
    check(named ? sd_bus_message_append(call.get(), "s", led.c_str())
                : sd_bus_message_append(call.get(), "uu", position / display.segments, position % display.segments));
    return call;
}

} // namespace segmentd::ctl
