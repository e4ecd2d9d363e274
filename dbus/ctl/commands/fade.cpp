#include "commands/commands.hpp"
#include "led_calls.hpp"

namespace segmentd::ctl {
namespace {

void run_fade(Client& client, const Invocation& invocation) {
    const std::vector<std::string>& arguments = invocation.arguments;
    const DisplayInfo display = client.display(arguments[0]);
    const bool whole = arguments.size() == 2;
    const Levels present = whole ? Levels{display.brightness} : levels_of(display, parse_led(arguments[1], display));
    const bool rgb = !whole && is_rgb(display, arguments[1]);
    const Step step{parse_levels(arguments.back(), present, rgb), invocation.time_or(1s)};
    const MessageHandle call = whole ? client.begin(display, "AnimateBrightness")
                                     : begin_for_led(client, display, arguments[1], "AnimateNamedLed", "AnimateLed");
    animate(client, call, !whole && display.named_leds.contains(arguments[1]), {step}, 1);
    if (!whole)
        note_lack_of_dimming(display);
    client.call(display, "Sync");
}

} // namespace

Command fade_command() {
    return {"fade",
            "NAME [LED] LEVEL",
            "Fade the display or an LED",
            run_fade,
            {{"--time", "How long it takes; 1 s by default", "TIME", text_value}}};
}

} // namespace segmentd::ctl
