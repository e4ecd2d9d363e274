// The commands that change what a display shows. Each waits for the wire, so that a failed display is reported.

#include "commands.hpp"
#include "console.hpp"
#include "cover.hpp"

#include <functional>
#include <iostream>

#include <fmt/core.h>

namespace segmentd::ctl {
namespace {

using namespace std::chrono_literals;
using std::chrono::milliseconds;
using Steps = std::vector<std::pair<std::uint8_t, milliseconds>>;

template <typename... Values>
void show(Client& client, const DisplayInfo& display, const char* method, const char* signature, Values... values) {
    client.call(display, method, signature, values...);
    client.call(display, "Sync");
}

std::uint32_t to_wire(milliseconds time) {
    return static_cast<std::uint32_t>(time.count());
}

void append_position(const MessageHandle& call, const DisplayInfo& display, int led) {
    const auto position = static_cast<unsigned>(led);
    check(sd_bus_message_append(call.get(), "uu", position / display.segments, position % display.segments));
}

/// Animates an LED, each colour of an RGB LED, or with no LED the brightness. `shape` gives the steps for a level.
void animate(Client& client, const DisplayInfo& display, const std::optional<std::string>& led,
             const std::string& level, unsigned repeat, const std::function<Steps(std::uint8_t)>& shape) {
    const std::vector<int> leds = led ? parse_led(*led, display) : std::vector<int>{};
    const Levels levels = parse_levels(level, led ? leds.size() : 1);
    for (std::size_t i = 0; i < levels.size(); ++i) {
        const MessageHandle call = client.begin(display, led ? "AnimateLed" : "AnimateBrightness");
        if (led)
            append_position(call, display, leds[i]);
        check(sd_bus_message_open_container(call.get(), 'a', "(yu)"));
        for (const auto& [target, time] : shape(levels[i]))
            check(sd_bus_message_append(call.get(), "(yu)", target, to_wire(time)));
        check(sd_bus_message_close_container(call.get()));
        check(sd_bus_message_append(call.get(), "u", repeat));
        client.send(call);
    }
    client.call(display, "Sync");
}

/// Goes back and forth between dark and a peak. An LED ends dark, and a whole display ends lit.
void pulse(Client& client, const Invocation& invocation, milliseconds default_period, bool smooth) {
    const DisplayInfo display = client.display(invocation.arguments[0]);
    const auto led = invocation.arguments.size() > 1 ? std::optional{invocation.arguments[1]} : std::nullopt;
    const std::string usual_peak = led || display.brightness == 0 ? "255" : std::to_string(display.brightness);
    const milliseconds period = invocation.time_or(default_period);
    animate(client, display, led, invocation.level.empty() ? usual_peak : invocation.level, invocation.count,
            [&](std::uint8_t peak) {
                const std::uint8_t first = led ? peak : 0;
                const std::uint8_t second = led ? 0 : peak;
                const milliseconds half = period / 2;
                return smooth ? Steps{{first, half}, {second, period - half}}
                              : Steps{{first, 0ms}, {first, half}, {second, 0ms}, {second, period - half}};
            });
}

} // namespace

void text(Client& client, const Invocation& invocation) {
    const DisplayInfo display = client.display(invocation.arguments[0]);
    if (!invocation.from_input) {
        show(client, display, "SetText", "s", checked_text(invocation.arguments[1]));
        return;
    }
    for (std::string line; std::getline(std::cin, line);) {
        if (line.ends_with('\r'))
            line.pop_back();
        client.patiently([&] { client.call(display, "SetText", "s", checked_text(line)); });
    }
    client.patiently([&] { client.call(display, "Sync"); });
}

void number(Client& client, const Invocation& invocation) {
    show(client, client.display(invocation.arguments[0]), "SetNumber", "d", parse_number(invocation.arguments[1]));
}

void clock(Client& client, const Invocation& invocation) {
    show(client, client.display(invocation.arguments[0]), "ShowClock", "s",
         invocation.arguments.size() > 1 ? checked_text(invocation.arguments[1]) : "");
}

void brightness(Client& client, const Invocation& invocation) {
    const DisplayInfo display = client.display(invocation.arguments[0]);
    if (invocation.arguments.size() > 1)
        show(client, display, "SetBrightness", "y", parse_level(invocation.arguments[1]));
    else
        fmt::print("{}\n", display.brightness);
}

void led(Client& client, const Invocation& invocation) {
    const std::vector<std::string>& arguments = invocation.arguments;
    const DisplayInfo display = client.display(arguments[0]);
    const std::string which = arguments.size() > 3 ? arguments[1] + ',' + arguments[2] : arguments[1];
    const std::vector<int> leds = parse_led(which, display);
    const Levels levels = parse_levels(arguments.back(), leds.size());
    if (leds.size() == 3) {
        show(client, display, "SetNamedLed", "say", which.c_str(), 3, levels[0], levels[1], levels[2]);
        return;
    }
    const MessageHandle call = client.begin(display, "SetLed");
    append_position(call, display, leds[0]);
    check(sd_bus_message_append(call.get(), "y", levels[0]));
    client.send(call);
    client.call(display, "Sync");
}

void fade(Client& client, const Invocation& invocation) {
    const std::vector<std::string>& arguments = invocation.arguments;
    const milliseconds time = invocation.time_or(1s);
    animate(client, client.display(arguments[0]), arguments.size() > 2 ? std::optional{arguments[1]} : std::nullopt,
            arguments.back(), 1, [&](std::uint8_t level) {
                return Steps{{level, time}};
            });
}

void blink(Client& client, const Invocation& invocation) {
    pulse(client, invocation, 1s, false);
}

void breathe(Client& client, const Invocation& invocation) {
    pulse(client, invocation, 4s, true);
}

void notify(Client& client, const Invocation& invocation) {
    const DisplayInfo display = client.display(invocation.arguments[0]);
    const milliseconds time = invocation.time_or(2s);
    const auto send = [&] {
        const char* text = checked_text(invocation.arguments[1]);
        const MessageHandle reply = client.call(display, "Notify", "syu", text, invocation.priority, to_wire(time));
        return read_basic<std::uint32_t>(reply.get(), 'u');
    };
    if (time > 0ms) {
        send();
        client.call(display, "Sync");
        return;
    }
    Cover cover{client, display};
    cover.show(send);
    note("the notification was " + cover.keep());
}

void dismiss(Client& client, const Invocation& invocation) {
    const DisplayInfo display = client.display(invocation.arguments[0]);
    // From the top, since one that is somebody else's ends the attempt.
    for (auto id = display.notifications.rbegin(); id != display.notifications.rend(); ++id)
        show(client, display, "Dismiss", "u", *id);
}

void clear(Client& client, const Invocation& invocation) {
    show(client, client.display(invocation.arguments[0]), "Clear", "");
}

void lamp_test(Client& client, const Invocation& invocation) {
    const DisplayInfo display = client.display(invocation.arguments[0]);
    const milliseconds time = invocation.time_or(2s);
    Cover cover{client, display};
    cover.light(Levels(display.leds.size(), 255));
    cover.keep(time == 0ms ? never : std::chrono::steady_clock::now() + time);
    cover.remove();
}

} // namespace segmentd::ctl
