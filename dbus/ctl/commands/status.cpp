#include "base/strings.hpp"
#include "commands/commands.hpp"
#include "json_output.hpp"
#include "message/description.hpp"

#include <fmt/core.h>

namespace segmentd::ctl {
namespace {

Json details_of(const DisplayInfo& display, const NotificationMessages& notifications) {
    // These come first, in the order in which they were released.
    Json details = summary_of(display);
    for (const char* name :
         {"error", "simulated", "digits", "grids", "segments", "led-levels", "named-leds", "scroll-ms", "leds",
          "notifications", "statistics", "keys", "width", "height", "night-dimming", "fields", "messages"})
        details[name] = nullptr;
    for_each_property(display, [&](const char* /*name*/, const auto& member, const std::string& json_name) {
        if (!json_name.empty())
            details[json_name] = member;
    });
    details["simulated"] = display.simulated;
    details["digits"] = display.digits.size();
    details["named-leds"] = keys_of(display.named_leds);
    details["fields"] = Json::object();
    for (const auto& [name, ends] : display.fields)
        details["fields"][name] = {{"from", ends.first}, {"to", ends.second}};
    for (const auto& [name, rows] : display.field_rows) {
        details["fields"][name]["top"] = rows.first;
        details["fields"][name]["bottom"] = rows.second;
    }
    details["i2c-addresses"] = Json::array();
    for (const auto& [bus, address] : display.i2c_addresses)
        details["i2c-addresses"].push_back({{"bus", bus}, {"address", address}});
    details["wires"] = Json::array();
    for (const auto& [name, line, header_pin] : display.wires) {
        const Json pin = header_pin != 0 ? Json(header_pin) : Json(nullptr);
        details["wires"].push_back({{"name", name}, {"line", line}, {"header-pin", pin}});
    }
    details["notification-messages"] = Json::array();
    for (const auto& [id, keys] : notifications)
        details["notification-messages"].push_back({{"id", id}, {"message", keys}});
    details["timers"] = Json::array();
    for (const auto& [notification, field, page, ms, paused] : display.timers)
        details["timers"].push_back(
            {{"notification", notification}, {"field", field}, {"page", page}, {"ms", ms}, {"paused", paused}});
    return details;
}

/// In columns, as segmentd --check prints them: "clk  GPIO17  header pin 11".
std::vector<std::string> describe_wires(const DisplayInfo& display) {
    std::size_t name_width = 0;
    std::size_t line_width = 0;
    for (const auto& [name, line, header_pin] : display.wires) {
        name_width = std::max(name_width, name.size());
        line_width = std::max(line_width, line.size());
    }
    std::vector<std::string> rows;
    for (const auto& [name, line, header_pin] : display.wires) {
        const std::string place = header_pin != 0 ? fmt::format("header pin {}", header_pin) : "";
        rows.emplace_back(trim(fmt::format("{:{}}  {:{}}  {}", name, name_width, line, line_width, place)));
    }
    return rows;
}

std::vector<std::string> fields_in_reading_order(const DisplayInfo& display) {
    std::map<std::pair<unsigned, unsigned>, std::string> by_start;
    for (const auto& [name, ends] : display.fields) {
        std::string extent = fmt::format("{} to {}", ends.first, ends.second);
        unsigned top = 0;
        if (const auto rows = display.field_rows.find(name); rows != display.field_rows.end()) {
            top = rows->second.first;
            const unsigned bottom = rows->second.second;
            if (bottom - top + 1 < display.height)
                extent += fmt::format(", rows {} to {}", top, bottom);
        }
        by_start[{top, ends.first}] = fmt::format("{} ({})", name, extent);
    }
    std::vector<std::string> fields;
    fields.reserve(by_start.size());
    for (const auto& [start, field] : by_start)
        fields.push_back(field);
    return fields;
}

void print_details(const DisplayInfo& display, const NotificationMessages& notifications) {
    const auto row = [](std::string_view label, const std::string& value) {
        if (!value.empty())
            fmt::print("{:>22}: {}\n", label, printable(value));
    };
    fmt::print("\n{} ({}{})\n", display.name, display.simulated ? "simulated " : "", display.chip);
    row("state", display.state);
    row("error", display.error);
    for (const std::string& warning : display.wire_warnings)
        row("warning", warning);
    row("text", quote(display.text));
    row("fields", join(fields_in_reading_order(display)));
    for (const Dictionary& message : display.messages)
        row("page", describe_page(display, message));
    if (!display.notifications.empty())
        row("covered by",
            fmt::format("{} notification(s), which segmentctl dismiss ends", display.notifications.size()));
    for (const auto& [id, keys] : notifications)
        row("notification", describe_notification(display, id, keys));
    if (!display.notifications.empty())
        row("showing", quote(display.showing_text));
    row("power", display.power ? "" : "off, until: segmentctl power " + display.name + " on");
    row("brightness",
        std::to_string(display.brightness) +
            (display.night_dimming ? fmt::format(", but night is dimming it to {}", display.showing_brightness) : ""));
    const std::string surface = display.pixels.empty() ? fmt::format("{} digits", display.digits.size())
                                                       : fmt::format("{} x {} pixels", display.width, display.height);
    row("layout", fmt::format("{}, {} grids of {} LEDs with {} levels", surface, display.grids, display.segments,
                              display.led_levels));
    for (const std::string& wire : describe_wires(display))
        row("wire", wire);
    for (const auto& [bus, address] : display.i2c_addresses)
        row("address", fmt::format("{:#x} on {}", address, bus));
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
            all["displays"].push_back(details_of(display, client.notification_messages(display)));
        print_json(all);
        return;
    }
    fmt::print("segmentd {}, {}\n", manager.version,
               manager.real_time ? "with real-time priority" : "without real-time priority (its log says why)");
    for (const DisplayInfo& display : displays)
        print_details(display, client.notification_messages(display));
}

} // namespace

Command status_command() {
    return {"status", "[NAME...]", "Show state and statistics", run_status, {{"--json", "Print JSON"}}};
}

} // namespace segmentd::ctl
