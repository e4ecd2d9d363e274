#include "display/showing.hpp"

#include "base/strings.hpp"
#include "display/limits.hpp"
#include "display/number_face.hpp"
#include "display/timer_face.hpp"

#include <fmt/core.h>

namespace segmentd::display {
namespace {

using std::chrono::milliseconds;
using Kind = Message::Kind;

constexpr std::int64_t rest_steps = 2; // added to the first position of a scroll
constexpr Duration still_pass = 2s;    // of text that fits
constexpr Duration blink_period = 1s;

std::string clock_format(const Message& message) {
    const std::string_view format = without_newline(message.text);
    return std::string{format.empty() ? "%H:%M" : format};
}

} // namespace

void check_message(const Message& message, const Stage& stage, WallTime now) {
    stage.surface(message.field).check(message);
    if (message.kind == Kind::clock && !read_clock(clock_format(message), now))
        throw LimitExceeded(fmt::format("the format {} gives more than {} bytes of text, which is the limit",
                                        quote(message.text), max_text_bytes));
}

Layout Showing::lay_out_at(const Surface& surface, Now now) {
    valid_until_ = never;
    wall_valid_.reset();
    if (now.steady >= expiry())
        return surface.dashes();

    valid_until_ = expiry();
    if (message_.kind == Kind::text)
        return surface.lay_out(without_newline(message_.text), message_.align.value_or(Align::left));
    if (message_.kind == Kind::number)
        return lay_out_number(message_, surface);
    if (message_.kind != Kind::clock) {
        TimerReading reading = read_timer(message_, now.steady - began_, surface);
        if (reading.until)
            valid_until_ = std::min(valid_until_, began_ + *reading.until);
        return std::move(reading.layout);
    }
    // A result can outgrow the limit later on, with a longer name of the month.
    const ClockReading reading = read_clock(clock_format(message_), now.wall)
                                     .value_or(ClockReading{surface.dashes().text, {now.wall, now.wall + 1min}});
    wall_valid_ = reading.valid;
    // The minutes stay put when the hours gain a digit.
    const Align align =
        message_.align.value_or(reading.text.find(':') != std::string::npos ? Align::right : Align::left);
    const std::string_view text = without_newline(reading.text);
    std::optional<Layout> at_rest = surface.fit(text, align, Figures::time);
    return at_rest ? std::move(*at_rest) : surface.lay_out(text, align);
}

Time Showing::update(const Stage& stage, Now now) {
    const Surface& surface = stage.surface(message_.field);
    if (now.steady >= valid_until_ || (wall_valid_ && !wall_valid_->holds(now)))
        layout_ = lay_out_at(surface, now);
    viewing_.set_pace(pace(surface, stage.scroll_step), now.steady);
    return wall_valid_ ? std::min(valid_until_, wall_valid_->end(now)) : valid_until_;
}

Leds Showing::leds(const Stage& stage) const {
    return stage.surface(message_.field).leds();
}

void Showing::forget_layout() {
    valid_until_ = Time::min();
}

Sample<Levels> Showing::render(const Stage& stage, Now now) {
    const Time text_changes = update(stage, now);
    const Sample<std::size_t> offset = scroll_offset(now.steady);
    const auto draw = [&](const Hidden& hidden) {
        Levels levels(stage.wiring.geometry().leds());
        stage.surface(message_.field).draw(levels, layout_, offset.value, hidden);
        return levels;
    };
    Sample<Levels> result{draw({}), std::min(text_changes, offset.next_change)};

    const auto phase = blink_phase(now);
    if (!phase)
        return result;
    const bool colons = message_.blink_colon && now.steady < countdown_end();
    // Where nothing shows the colon, there is nothing to wake up for.
    if (Levels dark = draw({colons, message_.blink_digits}); dark != result.value) {
        constexpr Duration half = blink_period / 2;
        result.next_change = std::min(result.next_change, now.steady + half - *phase % half);
        if (*phase >= half)
            result.value = std::move(dark);
    }
    return result;
}

std::optional<Duration> Showing::blink_phase(Now now) const {
    if ((!message_.blink_colon && message_.blink_digits.empty()) || now.steady >= expiry())
        return std::nullopt;
    const bool is_timer = message_.kind == Kind::countdown || message_.kind == Kind::stopwatch;
    const Duration time = is_timer ? now.steady - timer_zero() : now.wall.time_since_epoch();
    return (time % blink_period + blink_period) % blink_period;
}

// The text leaves the surface altogether before it comes round again.
Pace Showing::pace(const Surface& surface, Duration scroll_step) const {
    if (!scrolls())
        return {still_pass};
    const std::int64_t pass = rest_steps + std::ssize(layout_.cells);
    return {scroll_step, pass, pass + static_cast<std::int64_t>(surface.width())};
}

Sample<std::size_t> Showing::scroll_offset(Time now) const {
    if (!scrolls())
        return {};
    const std::int64_t position = std::max(viewing_.position(now), rest_steps);
    return {static_cast<std::size_t>(position - rest_steps), viewing_.reaches(position + 1, now)};
}

// Scripts send the same text in a loop, and must still get to see its end.
void Showing::succeed(const Showing& earlier, bool keep_scroll, Time now) {
    const bool same = message_.kind == earlier.message_.kind &&
                      without_newline(message_.text) == without_newline(earlier.message_.text);
    viewing_ = earlier.viewing_;
    if (!earlier.scrolls() || !(same || keep_scroll || message_.keep_scroll))
        viewing_.restart(now);
}

void Showing::come_to_rest(Time now) {
    message_.blink_colon = false;
    message_.blink_digits.clear();
    viewing_.restart(now);
}

Time Showing::expiry() const {
    return message_.expire_ms.value_or(0) == 0 ? never : began_ + milliseconds{*message_.expire_ms};
}

Time Showing::timer_zero() const {
    const milliseconds time{message_.timer_ms};
    return message_.kind == Kind::countdown ? began_ + time : began_ - time;
}

Time Showing::countdown_end() const {
    return message_.kind == Kind::countdown ? timer_zero() : never;
}

} // namespace segmentd::display
