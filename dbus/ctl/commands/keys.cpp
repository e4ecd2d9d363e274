#include "client/console.hpp"
#include "client/key_listener.hpp"
#include "commands/commands.hpp"

#include <fmt/core.h>

namespace segmentd::ctl {
namespace {

const char* name_of(KeyEvent::Kind kind) {
    if (kind == KeyEvent::pressed)
        return "pressed";
    return kind == KeyEvent::held ? "held" : "released";
}

// The names of displays and keys are letters, digits, "_" and "-", which need no escape in JSON or in a terminal.
void print_event(const KeyEvent& event, bool json) {
    const char* kind = name_of(event.kind);
    if (json)
        fmt::print("{{\"display\": \"{}\", \"key\": \"{}\", \"kind\": \"{}\", \"ms\": {}}}\n", event.display, event.key,
                   kind, event.ms);
    else
        fmt::print("{} {} {} {}\n", event.display, event.key, kind, event.ms);
    flush_output();
}

void run_keys(Client& client, const Invocation& invocation) {
    client.displays(invocation.arguments); // starts the daemon, and refuses a wrong name
    KeyListener listener{client};
    const std::string only = invocation.arguments.empty() ? "" : invocation.arguments[0];
    const auto check_for_keys = [&] {
        if (!only.empty())
            listener.keypad(only);
        else if (listener.keypads().empty())
            throw std::runtime_error(fmt::format("no display has keys; {}", how_to_scan_keys));
    };
    check_for_keys();

    unsigned presses = 0;
    while (const auto event = listener.next(output_closed)) {
        if (event->kind == KeyEvent::keypads_changed) {
            check_for_keys();
        } else if (only.empty() || event->display == only) {
            print_event(*event, invocation.has("--json"));
            if (event->kind != KeyEvent::pressed)
                continue;
            ++presses;
            if (presses == invocation.get<unsigned>("--count"))
                return;
        }
    }
}

} // namespace

Command keys_command() {
    return {"keys",
            "[NAME]",
            "Print each press and release of a key",
            run_keys,
            {{"--json", "Print each event as a JSON object"},
             {"--count", "Stop after so many presses", "N", count_value<1'000'000>}}};
}

} // namespace segmentd::ctl
