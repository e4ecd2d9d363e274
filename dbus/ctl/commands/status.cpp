#include "base/strings.hpp"
#include "commands/commands.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace segmentd::ctl {
namespace {

using Json = nlohmann::ordered_json;

Json summary_of(const DisplayInfo& display) {
    return {{"name", display.name},
            {"chip", display.chip},
            {"state", display.state},
            {"brightness", display.brightness},
            {"text", display.text}};
}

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

// ASCII only, so that no caller's text can steer the terminal.
void print(const Json& json) {
    fmt::print("{}\n", json.dump(2, ' ', true));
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

} // namespace

void list(Client& client, const Invocation& invocation) {
    const std::vector<DisplayInfo> displays = client.displays();
    if (invocation.json) {
        Json summaries = Json::array();
        for (const DisplayInfo& display : displays)
            summaries.push_back(summary_of(display));
        print(summaries);
        return;
    }
    if (displays.empty()) {
        fmt::print(stderr, "No display is configured. Add one to {}, then run: segmentctl reload\n",
                   SEGMENTD_CONFIG_FILE);
        return;
    }
    std::size_t name_width = 4;
    std::size_t chip_width = 8;
    for (const DisplayInfo& display : displays) {
        name_width = std::max(name_width, display.name.size());
        chip_width = std::max(chip_width, display.chip.size());
    }
    const auto row = [&](const auto&... cells) {
        fmt::print("{2:{0}}  {3:{1}}  {4:6}  {5:>10}  {6}\n", name_width, chip_width, cells...);
    };
    row("NAME", "CHIP", "STATE", "BRIGHTNESS", "TEXT");
    for (const DisplayInfo& display : displays)
        row(display.name, display.chip, display.state, display.brightness, quote(display.text));
}

void status(Client& client, const Invocation& invocation) {
    const ManagerInfo manager = client.manager();
    const std::vector<DisplayInfo> displays = client.displays(invocation.arguments);
    if (invocation.json) {
        Json all{{"version", manager.version}, {"real-time", manager.real_time}, {"displays", Json::array()}};
        for (const DisplayInfo& display : displays)
            all["displays"].push_back(details_of(display));
        print(all);
        return;
    }
    fmt::print("segmentd {}, {}\n", manager.version,
               manager.real_time ? "with real-time priority" : "without real-time priority (its log says why)");
    for (const DisplayInfo& display : displays)
        print_details(display);
}

} // namespace segmentd::ctl
