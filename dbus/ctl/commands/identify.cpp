#include "commands/commands.hpp"
#include "identify/questions.hpp"

namespace segmentd::ctl {
namespace {

void run_identify(Client& client, const Invocation& invocation) {
    const DisplayInfo display = client.display(invocation.arguments[0]);
    (invocation.has("--keys") ? identify_keys : identify_leds)(client, display, invocation.has("--fresh"));
}

} // namespace

Command identify_command() {
    return {"identify",
            "NAME",
            "Work out an unknown panel's wiring",
            run_identify,
            {{"--keys", "Identify the keys, not the LEDs"}, {"--fresh", "Do not carry on from earlier answers"}}};
}

} // namespace segmentd::ctl
