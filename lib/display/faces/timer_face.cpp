#include "display/faces/timer_face.hpp"

#include <fmt/core.h>

namespace segmentd::display {
namespace {

/// The ways to write a timer, the most exact first. A countdown rounds up, so that it reaches zero when it is over.
std::vector<std::string> timer_forms(std::int64_t seconds, bool down) {
    const std::int64_t minutes = (seconds + (down ? 59 : 0)) / 60;
    std::vector<std::string> forms;
    if (seconds >= 3600)
        forms.push_back(fmt::format("{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60));
    if (seconds < 6000)
        forms.push_back(fmt::format("{}:{:02}", seconds / 60, seconds % 60));
    if (seconds < 100)
        forms.push_back(std::to_string(seconds));
    if (minutes >= 100)
        forms.insert(forms.end(),
                     {fmt::format("{}h{:02}", minutes / 60, minutes % 60), fmt::format("{}h", minutes / 60)});
    else if (seconds >= 60)
        forms.insert(forms.end(), {fmt::format("{}'", minutes), std::to_string(minutes)});
    return forms;
}

} // namespace

TimerReading read_timer(const Message& message, Duration run, const Surface& surface, std::optional<Font> font) {
    const Style style{message.align.value_or(Align::right), font};
    const bool down = message.kind == Message::Kind::countdown;
    const auto best_form = [&](std::int64_t seconds) {
        for (const std::string& text : timer_forms(seconds, down))
            if (auto layout = surface.fit(text, style, Figures::time))
                return std::move(*layout);
        return Layout{};
    };
    const std::chrono::milliseconds first{message.timer_ms};
    const std::int64_t seconds = (down ? std::max(first - run, 0ns) + 1s - 1ns : first + run) / 1s;
    const Layout layout = best_form(seconds);
    TimerReading reading{layout.text.empty() ? surface.dashes(font) : layout, std::nullopt};
    if (down && seconds == 0)
        return reading;

    // A finer form can take over at any second, so the seconds ahead are tried, for up to a minute.
    const std::int64_t direction = down ? -1 : 1;
    std::int64_t next = seconds + direction;
    while (next > 0 && std::abs(next - seconds) < 60 && best_form(next).text == layout.text)
        next += direction;
    reading.until = (next * 1s - first) * direction;
    return reading;
}

} // namespace segmentd::display
