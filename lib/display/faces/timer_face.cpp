#include "display/faces/timer_face.hpp"

#include "display/calendar/local_date.hpp"

#include <fmt/core.h>

namespace segmentd::display {
namespace {

/// The ways to write a time that keep its seconds, the clearest first.
std::vector<std::string> forms_with_seconds(std::int64_t seconds) {
    std::vector<std::string> forms;
    if (seconds >= 3600)
        forms.push_back(fmt::format("{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60));
    if (seconds < 6000)
        forms.push_back(fmt::format("{}:{:02}", seconds / 60, seconds % 60));
    if (seconds < 100)
        forms.push_back(std::to_string(seconds));
    return forms;
}

std::vector<std::string> forms_without_seconds(std::int64_t minutes) {
    if (minutes >= 100)
        return {fmt::format("{}h{:02}", minutes / 60, minutes % 60), fmt::format("{}h", minutes / 60)};
    return {fmt::format("{}'", minutes), std::to_string(minutes)};
}

} // namespace

TimerFace::TimerFace(const Message& message, const Surface& surface, std::optional<Font> font, char decimal_mark)
    : message_(message), surface_(surface), style_{message.align.value_or(Align::right), font},
      decimal_mark_(decimal_mark), counts_down_(message.kind != Message::Kind::stopwatch) {}

// A countdown rounds up, so that it reaches zero only when it is over.
std::int64_t TimerFace::count_of(Duration unit, Duration time) const {
    return (counts_down_ ? time + unit - 1ns : time) / unit;
}

// The point must be a real one, as a number's is. A time's may become a colon or vanish.
std::optional<Layout> TimerFace::fit_with_decimals(Duration time, Duration unit, unsigned decimals) const {
    const std::int64_t count = count_of(unit, time);
    const std::int64_t per_second = 1s / unit;
    const std::string fraction = fmt::format("{}{:0{}}", decimal_mark_, count % per_second, decimals);
    for (const std::string& text : forms_with_seconds(count / per_second))
        if (auto layout = surface_.fit(text + fraction, style_, Figures::number))
            return layout;
    return std::nullopt;
}

TimerFace::Form TimerFace::best_form(Duration time) const {
    for (unsigned decimals = message_.decimals.value_or(0); decimals > 0; --decimals) {
        const Duration unit = decimals == 1 ? 100ms : 10ms;
        if (auto layout = fit_with_decimals(time, unit, decimals))
            return {std::move(*layout), unit};
    }
    const std::int64_t seconds = count_of(1s, time);
    std::vector<std::string> forms = forms_with_seconds(seconds);
    if (seconds >= 60)
        for (std::string& text : forms_without_seconds(count_of(1min, time)))
            forms.push_back(std::move(text));
    for (const std::string& text : forms)
        if (auto layout = surface_.fit(text, style_, Figures::time))
            return {std::move(*layout), 1s};
    return {surface_.dashes(style_.font), 1s};
}

TimerReading TimerFace::read(Duration time) const {
    Form form = best_form(time);
    if (counts_down_ && time == 0ns)
        return {std::move(form.layout), std::nullopt};

    // A finer form can take over at any second, so the seconds ahead are tried, for up to a minute.
    const Duration step = counts_down_ ? -form.unit : form.unit;
    const Duration shown = count_of(form.unit, time) * form.unit;
    const auto looks_the_same = [&](Duration later) {
        return form.unit == 1s && best_form(later).layout.text == form.layout.text;
    };
    Duration next = shown + step;
    while (next > 0ns && std::chrono::abs(next - shown) < 1min && looks_the_same(next))
        next += step;
    return {std::move(form.layout), std::chrono::abs(next - time)};
}

// Days are counted on the calendar, as people count them, so they change at midnight.
TimerReading TimerFace::read_date(WallTime now) const {
    constexpr Duration longest_in_hours = 100h - 1s;
    const Seconds date = time_of_date(message_.text, message_.zone);
    const Duration left = std::max<Duration>(date - now, 0ns);
    if (left <= longest_in_hours)
        return read(left);

    const TimeZone zone = TimeZone::named(message_.zone);
    const cctz::civil_day today{zone.civil_time(std::chrono::floor<std::chrono::seconds>(now))};
    const std::int64_t days = cctz::civil_day{zone.civil_time(date)} - today;
    const Duration until_midnight = zone.time_of(today + 1) - now;
    std::optional<Layout> layout = surface_.fit(fmt::format("{}d", days), style_, Figures::time);
    return {layout ? std::move(*layout) : surface_.dashes(style_.font),
            std::min(until_midnight, left - longest_in_hours)};
}

} // namespace segmentd::display
