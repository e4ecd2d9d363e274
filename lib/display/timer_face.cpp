#include "display/timer_face.hpp"

#include <fmt/core.h>

namespace segmentd::display {

TimerReading read_timer(const Message& message, Time zero, Time now, const Surface& surface) {
    const bool down = message.kind == Message::Kind::countdown;
    const Duration time = std::max(down ? zero - now : now - zero, 0ns);
    // A countdown rounds up, so that it reaches zero when the time is over.
    const auto count = [&](Duration unit) { return (down ? time + unit - 1ns : time) / unit; };
    const auto reading = [&](const std::string& text, Duration unit) {
        const Time changes = down ? zero - unit * (count(unit) - 1) : zero + unit * (count(unit) + 1);
        return TimerReading{surface.lay_out(text, message.align.value_or(Align::right)),
                            down && time == 0ns ? never : changes};
    };

    const std::int64_t seconds = count(1s);
    if (seconds >= 3600)
        if (TimerReading full =
                reading(fmt::format("{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60), 1s);
            !full.layout.scrolls)
            return full;
    if (seconds < 6000)
        return reading(fmt::format("{}:{:02}", seconds / 60, seconds % 60), 1s);

    const std::int64_t minutes = count(1min);
    TimerReading coarse = reading(fmt::format("{}h{:02}", minutes / 60, minutes % 60), 1min);
    if (coarse.layout.scrolls)
        coarse.layout = reading(fmt::format("{}h", minutes / 60), 1min).layout;
    // "1h40" lasts only a second, since 99:59 follows it.
    if (down && seconds == 6000)
        coarse.valid_until = zero - 5999s;
    return coarse;
}

} // namespace segmentd::display
