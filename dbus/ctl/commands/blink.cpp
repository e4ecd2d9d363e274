// blink, and breathe, which differs only in its smoothness.

#include "commands/commands.hpp"
#include "led_calls.hpp"

namespace segmentd::ctl {
namespace {

/// Goes back and forth between dark and a peak: LEDs to the peak first, and a whole display to dark.
void pulse(Client& client, const Invocation& invocation, Milliseconds default_period, bool smooth) {
    const DisplayInfo display = client.display(invocation.arguments[0]);
    const bool whole = invocation.arguments.size() == 1;
    const std::vector<int> leds = whole ? std::vector<int>{} : parse_led(invocation.arguments[1], display);
    const std::uint8_t lit_brightness = display.brightness > 0 ? display.brightness : 255;
    const Levels usual_peak = whole ? Levels{lit_brightness} : Levels(leds.size(), 255);
    const bool rgb = !whole && is_rgb(display, invocation.arguments[1]);
    const auto peak = invocation.get<std::string>("--level");

    Levels first = peak.empty() ? usual_peak : parse_levels(peak, usual_peak, rgb);
    Levels second(first.size());
    if (whole)
        first.swap(second);
    const Milliseconds period = invocation.time_or(default_period);
    const auto rounds = invocation.get<unsigned>("--count");
    if (period == 0ms && rounds == 0)
        throw UsageError("--time is the period, and must be above 0");
    std::vector<Step> steps;
    for (const Step& step : {Step{first, period / 2}, Step{second, period - period / 2}}) {
        if (!smooth)
            steps.push_back({step.levels, 0ms});
        steps.push_back(step);
    }

    const MessageHandle call = client.begin(display, whole ? "PulseBrightness" : "PulseLeds");
    if (!whole)
        check(sd_bus_message_append_array(call.get(), 'u', leds.data(), leds.size() * sizeof(int)));
    animate(client, call, !whole, steps, rounds);
    if (!whole && (smooth || std::ranges::any_of(first, is_dim)))
        note_lack_of_dimming(display);
    client.call(display, "Sync");
}

void run_blink(Client& client, const Invocation& invocation) {
    pulse(client, invocation, 1s, false);
}

void run_breathe(Client& client, const Invocation& invocation) {
    pulse(client, invocation, 4s, true);
}

std::vector<Option> pulse_options(const char* time_help) {
    return {{"--time", time_help, "TIME", text_value},
            {"--count", "Stop after so many rounds", "N", count_value<1'000'000>},
            {"--level", "The level at the peak", "LEVEL", text_value}};
}

} // namespace

Command blink_command() {
    return {"blink", "NAME [LED]", "Blink the display or an LED", run_blink,
            pulse_options("The period; 1 s by default")};
}

Command breathe_command() {
    return {"breathe", "NAME [LED]", "Pulse the display or an LED slowly", run_breathe,
            pulse_options("The period; 4 s by default")};
}

} // namespace segmentd::ctl
