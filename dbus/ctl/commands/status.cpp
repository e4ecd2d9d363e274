#include "base/strings.hpp"
#include "commands/commands.hpp"
#include "json_output.hpp"
#include "message/message.hpp"

#include <fmt/core.h>

namespace segmentd::ctl {
namespace {

Json json_of(const Dictionary& dictionary) {
    Json object = Json::object();
    for (const auto& entry : dictionary)
        std::visit([&](const auto& value) { object[entry.first] = value; }, entry.second);
    return object;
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
    details["width"] = display.width;
    details["height"] = display.height;
    details["night-dimming"] = display.night_dimming;
    details["fields"] = Json::object();
    for (const auto& [name, ends] : display.fields)
        details["fields"][name] = {{"from", ends.first}, {"to", ends.second}};
    details["messages"] = Json::array();
    for (const Dictionary& message : display.messages)
        details["messages"].push_back(json_of(message));
    return details;
}

std::vector<std::string> fields_from_the_left(const DisplayInfo& display) {
    std::map<unsigned, std::string> by_start;
    for (const auto& [name, ends] : display.fields)
        by_start[ends.first] = fmt::format("{} ({} to {})", name, ends.first, ends.second);
    std::vector<std::string> fields;
    fields.reserve(by_start.size());
    for (const auto& [start, field] : by_start)
        fields.push_back(field);
    return fields;
}

/// As: "date" in time: clock "%d.%m", hold-ms 5000
std::string describe_page(Message page) {
    const std::string place = (page.has("page") ? quote(page.text("page")) : "unnamed") +
                              (page.has("field") ? " in " + page.text("field") : "");
    page.keys.erase("page");
    page.keys.erase("field");
    const Json values = json_of(page.keys);
    std::vector<std::string> parts;
    for (const auto& [key, value] : values.items()) {
        const bool is_content =
            key == "text" || key == "number" || key == "clock" || key == "countdown-ms" || key == "stopwatch-ms";
        const std::string text = value.is_string()         ? quote(page.text(key))
                                 : value.is_number_float() ? fmt::format("{}", value.get<double>()) // JSON has no NaN
                                                           : value.dump();
        parts.insert(is_content ? parts.begin() : parts.end(), fmt::format("{} {}", key, text));
    }
    return place + ": " + join(parts);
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
    row("fields", join(fields_from_the_left(display)));
    for (const Dictionary& message : display.messages)
        row("page", describe_page({message}));
    if (!display.notifications.empty())
        row("covered by",
            fmt::format("{} notification(s), which segmentctl dismiss ends", display.notifications.size()));
    row("brightness",
        std::to_string(display.brightness) +
            (display.night_dimming ? fmt::format(", but night is dimming it to {}", display.showing_brightness) : ""));
    const std::string surface = display.pixels.empty() ? fmt::format("{} digits", display.digits.size())
                                                       : fmt::format("{} x {} pixels", display.width, display.height);
    row("layout", fmt::format("{}, {} grids of {} LEDs with {} levels", surface, display.grids, display.segments,
                              display.led_levels));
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
