#include "message/visibility.hpp"

#include "client/console.hpp"

#include <fmt/core.h>

namespace segmentd::ctl {
namespace {

/// "" for a display that gives light, or is dark only for a moment of a blink.
std::string_view cause_of_darkness(const DisplayInfo& display) {
    if (display.showing_brightness > 0)
        return "";
    if (!display.power)
        return "its power is off";
    if (display.night_dimming)
        return "night has dimmed it to 0";
    return display.brightness == 0 ? "its brightness is 0" : "";
}

} // namespace

void note_if_invisible(Client& client, const DisplayInfo& display, const Message& notification) {
    if (notification.has("brightness"))
        return;
    const DisplayInfo now = client.patiently([&] { return client.display(display.name); });
    const std::string_view cause = cause_of_darkness(now);
    if (!cause.empty())
        note(fmt::format("the notification cannot be seen on {}, since {}; add --brightness 255 to light it anyway",
                         display.name, cause));
}

} // namespace segmentd::ctl
