// The commands that set LEDs and brightness. Each waits for the wire, so that a failed display is reported.

#include "commands/commands.hpp"
#include "message/tied_notification.hpp"

#include <fmt/core.h>

namespace segmentd::ctl {
namespace {

struct Step {
    Levels levels;
    Milliseconds time;
};

void append_levels(const MessageHandle& call, const Levels& levels) {
    check(sd_bus_message_append_array(call.get(), 'y', levels.data(), levels.size()));
}

/// Ends a call with steps and their repeat count, and sends it. A step has one level, unless it is for a group.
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

/// Starts a call that takes an LED: one method by its name, and the other by its pins.
MessageHandle begin_for_led(Client& client, const DisplayInfo& display, const std::string& led, const char* by_name,
                            const char* by_pins) {
    const bool named = display.named_leds.contains(led);
    MessageHandle call = client.begin(display, named ? by_name : by_pins);
    const auto position = static_cast<unsigned>(parse_led(led, display).at(0));
    check(named ? sd_bus_message_append(call.get(), "s", led.c_str())
                : sd_bus_message_append(call.get(), "uu", position / display.segments, position % display.segments));
    return call;
}

/// Goes back and forth between dark and a peak: LEDs to the peak first, and a whole display to dark.
void pulse(Client& client, const Invocation& invocation, Milliseconds default_period, bool smooth) {
    const DisplayInfo display = client.display(invocation.arguments[0]);
    const bool whole = invocation.arguments.size() == 1;
    const std::vector<int> leds = whole ? std::vector<int>{} : parse_led(invocation.arguments[1], display);
    const std::string usual_peak = whole && display.brightness > 0 ? std::to_string(display.brightness) : "255";

    Levels first = parse_levels(invocation.level.empty() ? usual_peak : invocation.level, whole ? 1 : leds.size());
    Levels second(first.size());
    if (whole)
        first.swap(second);
    const Milliseconds period = invocation.time_or(default_period);
    std::vector<Step> steps;
    for (const Step& step : {Step{first, period / 2}, Step{second, period - period / 2}}) {
        if (!smooth)
            steps.push_back({step.levels, 0ms});
        steps.push_back(step);
    }

    const MessageHandle call = client.begin(display, whole ? "PulseBrightness" : "PulseLeds");
    if (!whole)
        check(sd_bus_message_append_array(call.get(), 'u', leds.data(), leds.size() * sizeof(int)));
    animate(client, call, !whole, steps, invocation.count);
    client.call(display, "Sync");
}

} // namespace

void brightness(Client& client, const Invocation& invocation) {
    const DisplayInfo display = client.display(invocation.arguments[0]);
    if (invocation.arguments.size() == 1) {
        fmt::print("{}\n", display.brightness);
        return;
    }
    client.call(display, "SetBrightness", "y", parse_level(invocation.arguments[1]));
    client.call(display, "Sync");
}

void led(Client& client, const Invocation& invocation) {
    const std::vector<std::string>& arguments = invocation.arguments;
    const DisplayInfo display = client.display(arguments[0]);
    const std::string which = arguments.size() > 3 ? arguments[1] + ',' + arguments[2] : arguments[1];
    const Levels levels = parse_levels(arguments.back(), parse_led(which, display).size());
    const MessageHandle call = begin_for_led(client, display, which, "SetNamedLed", "SetLed");
    if (display.named_leds.contains(which))
        append_levels(call, levels);
    else
        check(sd_bus_message_append(call.get(), "y", levels[0]));
    client.send(call);
    client.call(display, "Sync");
}

void fade(Client& client, const Invocation& invocation) {
    const std::vector<std::string>& arguments = invocation.arguments;
    const DisplayInfo display = client.display(arguments[0]);
    const bool whole = arguments.size() == 2;
    const Step step{parse_levels(arguments.back(), whole ? 1 : parse_led(arguments[1], display).size()),
                    invocation.time_or(1s)};
    const MessageHandle call = whole ? client.begin(display, "AnimateBrightness")
                                     : begin_for_led(client, display, arguments[1], "AnimateNamedLed", "AnimateLed");
    animate(client, call, !whole && display.named_leds.contains(arguments[1]), {step}, 1);
    client.call(display, "Sync");
}

void blink(Client& client, const Invocation& invocation) {
    pulse(client, invocation, 1s, false);
}

void breathe(Client& client, const Invocation& invocation) {
    pulse(client, invocation, 4s, true);
}

void clear(Client& client, const Invocation& invocation) {
    const DisplayInfo display = client.display(invocation.arguments[0]);
    client.call(display, "Clear");
    client.call(display, "Sync");
}

// What has been tied to this program ends with it, so being interrupted needs no care.
void lamp_test(Client& client, const Invocation& invocation) {
    const DisplayInfo display = client.display(invocation.arguments[0]);
    const Duration time = invocation.time_or(2s);
    TiedNotification notification{client, display};
    notification.light(Levels(display.leds.size(), 255));
    notification.keep(time == 0ms ? never : std::chrono::steady_clock::now() + time);
    notification.remove();
}

} // namespace segmentd::ctl
