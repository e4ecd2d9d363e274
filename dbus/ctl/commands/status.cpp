#include "base/strings.hpp"
#include "commands/commands.hpp"
#include "json_output.hpp"

#include <fmt/core.h>

namespace segmentd::ctl {
namespace {

Json details_of(const DisplayInfo& display) {
    Json details = summary_of(display);
    details["error"] = display.error;
    details["simulated"] = display.simulated;
    details["digits"] = display.digits.size();
    details["grids"] = display.grids;
    details["segments"] = display.segments;
    details["led-levels"] = display.led_levels;
    details["named-leds"] = keys_of(display.named_leds);
    details["scroll-ms"] = display.scroll_ms;
    details["leds"] = display.leds;
    details["notifications"] = display.notifications;
    details["statistics"] = display.statistics;
    details["keys"] = display.keys;
    return details;
}

void print_details(const DisplayInfo& display) {
    const auto row = [](std::string_view label, const std::string& value) {
        if (!value.empty())
            fmt::print("{:>22}: {}\n", label, printable(value));
    };
    fmt::print("\n{} ({}{})\n", display.name, display.simulated ? "simulated " : "", display.chip);
    row("state", display.state);
    row("error", display.error);
    row("text", quote(display.text));
    if (!display.notifications.empty())
        row("covered by",
            fmt::format("{} notification(s), which segmentctl dismiss ends", display.notifications.size()));
    row("brightness", std::to_string(display.brightness));
    row("layout", fmt::format("{} digits, {} grids of {} LEDs with {} levels", display.digits.size(), display.grids,
                              display.segments, display.led_levels));
    row("named LEDs", join(keys_of(display.named_leds)));
    row("keys", join(display.keys));
    for (const auto& [name, value] : display.statistics)
        row(name, std::to_string(value));
}

void run_status(Client& client, const Invocation& invocation) {
    const ManagerInfo manager = client.manager();
    const std::vector<DisplayInfo> displays = client.displays(invocation.arguments);
    if (invocation.has("--json")) {
        Json all{{"version", manager.version}, {"real-time", manager.real_time}, {"displays", Json::array()}};
        for (const DisplayInfo& display : displays)
            all["displays"].push_back(details_of(display));
        print_json(all);
        return;
    }
    fmt::print("segmentd {}, {}\n", manager.version,
               manager.real_time ? "with real-time priority" : "without real-time priority (its log says why)");
    for (const DisplayInfo& display : displays)
        print_details(display);
}

} // namespace

Command status_command() {
    return {"status", "[NAME...]", "Show state and statistics", run_status, {{"--json", "Print JSON"}}};
}

} // namespace segmentd::ctl
