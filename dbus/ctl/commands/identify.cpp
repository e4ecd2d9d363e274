#include "commands/commands.hpp"
#include "identify/questions.hpp"

namespace segmentd::ctl {
namespace {

void run_identify(Client& client, const Invocation& invocation) {
    if (invocation.has("--keys") && invocation.has("--matrix"))
        throw UsageError("give --keys or --matrix, but not both");
    const DisplayInfo display = client.display(invocation.arguments[0]);
    if (invocation.has("--keys"))
        identify_keys(client, display, invocation.has("--fresh"));
    else if (invocation.has("--matrix") || !display.pixels.empty())
        identify_matrix(client, display);
    else
        identify_leds(client, display, invocation.has("--fresh"));
}

} // namespace

Command identify_command() {
    return {"identify",
            "NAME",
            "Work out an unknown panel's wiring",
            run_identify,
            {{"--keys", "Identify the keys, not the LEDs"},
             {"--matrix", "It is a dot matrix, though not yet configured as one"},
             {"--fresh", "Do not carry on from earlier answers"}}};
}

} // namespace segmentd::ctl
