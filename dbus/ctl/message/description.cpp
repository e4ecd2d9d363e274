#include "message/description.hpp"

#include "base/strings.hpp"
#include "json_output.hpp"
#include "message/keys.hpp"
#include "message/message.hpp"

#include <fmt/core.h>

namespace segmentd::ctl {
namespace {

std::string describe_value(const Value& value) {
    if (const auto* text = std::get_if<std::string>(&value))
        return quote(*text);
    if (const auto* number = std::get_if<double>(&value))
        return fmt::format("{}", *number); // JSON has no NaN
    return Json(value).dump();
}

/// The content comes first.
std::string describe_keys(const Dictionary& keys) {
    std::vector<std::string> parts;
    for (const auto& [name, value] : keys) {
        const MessageKey* key = find_message_key(name);
        const bool is_content = key != nullptr && key->use == MessageKey::content;
        // A picture's levels would fill the screen.
        const std::string part = name == "pixels" ? name : fmt::format("{} {}", name, describe_value(value));
        parts.insert(is_content ? parts.begin() : parts.end(), part);
    }
    return join(parts);
}

std::string as_clock_time(std::uint64_t seconds) {
    if (seconds < 3600)
        return fmt::format("{}:{:02}", seconds / 60, seconds % 60);
    return fmt::format("{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
}

/// "" if the message is no timer. `id` is 0 for a page.
std::string describe_timer(const DisplayInfo& display, std::uint32_t id, const Message& message) {
    for (const auto& [notification, field, page, ms, paused] : display.timers) {
        if (notification != id || field != message.text("field") || page != message.text("page"))
            continue;
        const std::string_view state = paused ? "paused, " : "";
        // Rounded as the display does it: a countdown reads 0:00 only at its end.
        if (message.has("stopwatch-ms"))
            return fmt::format(" ({}at {})", state, as_clock_time(ms / 1000));
        return fmt::format(" ({}{} left)", state, as_clock_time((ms + 999) / 1000));
    }
    return "";
}

} // namespace

std::string describe_page(const DisplayInfo& display, const Dictionary& keys) {
    const Message page{keys};
    std::string place = page.has("page") ? quote(page.text("page")) : "unnamed";
    if (page.has("field"))
        place += " in " + page.text("field");
    Dictionary rest = keys;
    rest.erase("page");
    rest.erase("field");
    return place + ": " + describe_keys(rest) + describe_timer(display, 0, page);
}

std::string describe_notification(const DisplayInfo& display, std::uint32_t id, const Dictionary& keys) {
    return describe_keys(keys) + describe_timer(display, id, {keys});
}

} // namespace segmentd::ctl
