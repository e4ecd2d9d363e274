#include "display/messages/running_message.hpp"

#include "base/strings.hpp"
#include "display/calendar/daily_hours.hpp"
#include "display/calendar/local_date.hpp"
#include "display/faces/clock_face.hpp"
#include "display/faces/number_face.hpp"
#include "display/faces/timer_face.hpp"
#include "display/limits.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

namespace segmentd::display {
namespace {

using std::chrono::milliseconds;
using Kind = Message::Kind;

constexpr std::int64_t rest_characters = 3; // a scroll rests at its start for as long as these take to pass
constexpr Duration still_pass = 2s;         // of text that fits
constexpr Duration blink_period = 1s;

TimerFace timer_face_of(const Message& message, const RenderContext& context) {
    return {message, context.surface(message.field), context.font_of(message),
            context.locale_of(message).decimal_mark()};
}

Layout lay_out_bar(const Message& message, const RenderContext& context) {
    const Surface& surface = context.surface(message.field);
    const double fraction = message.number.value;
    if (std::isnan(fraction))
        return surface.dashes(context.font_of(message));
    Layout layout = surface.lay_out_bar(fraction, context.wiring().can_dim());
    layout.text = fmt::format("{}%", std::lround(100 * fraction));
    return layout;
}

/// An LED that is lit stays lit, unless `level` is 0.
std::uint8_t dimmed(std::uint8_t lit, std::uint8_t level) {
    return static_cast<std::uint8_t>((lit * level + full_level - 1) / full_level);
}

} // namespace

void check_message(const Message& message, const RenderContext& context, WallTime now) {
    context.surface(message.field).check(message);
    if (!message.locale.empty())
        Locale::named(message.locale);
    if (message.kind == Kind::clock)
        read_clock(message, context.locale_of(message), now);
    if (message.kind == Kind::countdown_to)
        time_of_date(message.text, message.zone);
    if (message.kind != Kind::number && message.decimals > max_timer_decimals)
        throw InvalidArgument(fmt::format("decimals must be 0, 1 or 2 for a timer, not {}", *message.decimals));
    if (!message.hours.empty() && !parse_daily_hours(message.hours))
        throw InvalidArgument(
            fmt::format("hours must be two different times of day, such as 07:00-22:00, not {}", quote(message.hours)));
    if (!message.pm_led.empty() && context.draws_on(context.wiring().leds_named(message.pm_led)))
        throw InvalidArgument(fmt::format("pm-led cannot be {}, which is a colon", quote(message.pm_led)));
}

RunningMessage::RunningMessage(Message&& message, Time began) : message_(std::move(message)) {
    begin(began);
}

RunningMessage::RunningMessage(Message&& message, Time began, const Stopwatch& run, const ViewProgress& progress)
    : message_(std::move(message)), began_(began), run_(run), progress_(progress) {}

void RunningMessage::begin(Time now) {
    began_ = now;
    run_ = {};
    if (!message_.paused)
        run_.start(now);
    forget_layout();
}

// Scripts send the same text in a loop, and must still get to see its end.
void RunningMessage::replace(Message&& message, bool keep_scroll, Time now) {
    const auto is_same_text = [&] {
        return message.kind == message_.kind && without_newline(message.text) == without_newline(message_.text);
    };
    const bool scrolls_on = scrolls() && (keep_scroll || message.keep_scroll || is_same_text());
    if (!scrolls_on)
        progress_.restart(now);
    message_ = std::move(message);
    begin(now);
}

Layout RunningMessage::lay_out_clock(const RenderContext& context, Now now) {
    const Surface& surface = context.surface(message_.field);
    const Locale locale = context.locale_of(message_);
    const ClockReading reading = read_clock(message_, locale, now.wall);
    pm_ = reading.pm;
    wall_valid_ = reading.valid;
    if (const auto font = context.font_of(message_))
        return lay_out_time(reading.text, message_.align, surface, font);
    if (!clock_font_)
        clock_font_ = choose_clock_font(message_, locale, surface, now.wall);
    Layout layout = lay_out_time(reading.text, message_.align, surface, clock_font_);
    if (!layout.scrolls || !clock_font_)
        return layout;
    // Where the widest readings scroll in every font, a short one may yet stand still in a smaller one.
    Layout smaller = lay_out_time(reading.text, message_.align, surface, std::nullopt);
    return smaller.scrolls ? std::move(layout) : std::move(smaller);
}

Layout RunningMessage::lay_out_date_countdown(const RenderContext& context, Now now) {
    TimerReading reading = timer_face_of(message_, context).read_date(now.wall);
    wall_valid_ = {now.wall, now.wall + reading.holds_for.value_or(24h)};
    return std::move(reading.layout);
}

/// For a clock, or a countdown to a date.
Layout RunningMessage::lay_out_by_date(const RenderContext& context, Now now) {
    const Surface& surface = context.surface(message_.field);
    if (message_.until_synced && !context.time_synced)
        return lay_out_time(*message_.until_synced, message_.align, surface, context.font_of(message_));
    try {
        return message_.kind == Kind::clock ? lay_out_clock(context, now) : lay_out_date_countdown(context, now);
    } catch (const std::logic_error&) {
        // A result can outgrow the limit later on, with a longer name of the month, and a zone can be uninstalled.
        wall_valid_ = {now.wall, now.wall + 1min};
        return surface.dashes(context.font_of(message_));
    }
}

Layout RunningMessage::lay_out_timer(const RenderContext& context, Now now) {
    TimerReading reading = timer_face_of(message_, context).read(timer_time(now).value());
    if (reading.holds_for && run_.running())
        valid_until_ = std::min(valid_until_, now.steady + *reading.holds_for);
    return std::move(reading.layout);
}

Layout RunningMessage::lay_out_at(const RenderContext& context, Now now) {
    const Surface& surface = context.surface(message_.field);
    const std::optional<Font> font = context.font_of(message_);
    valid_until_ = never;
    wall_valid_.reset();
    pm_ = false;
    if (now.steady >= expiry())
        return surface.dashes(font);

    valid_until_ = expiry();
    switch (message_.kind) {
    case Kind::text:
        return surface.lay_out(without_newline(message_.text), {message_.align.value_or(Align::left), font});
    case Kind::number:
        return lay_out_number(message_, surface, font, context.locale_of(message_).decimal_mark());
    case Kind::clock:
    case Kind::countdown_to:
        return lay_out_by_date(context, now);
    case Kind::countdown:
    case Kind::stopwatch:
        return lay_out_timer(context, now);
    case Kind::bar:
        return lay_out_bar(message_, context);
    case Kind::pixels:
        break;
    }
    return Layout::of_picture(message_.pixels);
}

Time RunningMessage::update(const RenderContext& context, Now now) {
    if (now.steady >= valid_until_ || (wall_valid_ && !wall_valid_->holds(now)))
        layout_ = lay_out_at(context, now);
    progress_.set_pace(pace(context), now.steady);
    return wall_valid_ ? std::min(valid_until_, wall_valid_->end(now)) : valid_until_;
}

void RunningMessage::light(Levels& levels, const RenderContext& context, std::size_t offset,
                           const Hidden& hidden) const {
    context.surface(message_.field).draw(levels, layout_, offset, hidden);
    if (message_.level != full_level)
        for (const unsigned led : context.surface(message_.field).leds())
            levels[led] = dimmed(levels[led], message_.level);
    if (pm_)
        for (const unsigned led : context.pm_leds(message_))
            levels[led] = message_.level;
}

Time RunningMessage::draw(Levels& levels, const RenderContext& context, Now now) {
    const Time text_changes = update(context, now);
    const Sample<std::size_t> offset = scroll_offset(context, now.steady);
    const Time next_change = std::min(text_changes, offset.next_change);
    if (!blinks(now.steady)) {
        light(levels, context, offset.value, {});
        return next_change;
    }

    const bool colons_blink = message_.blink_colon && !is_timer_at_rest(now);
    Levels second_half = levels;
    if (!message_.blink)
        light(second_half, context, offset.value, {colons_blink, message_.blink_digits});
    light(levels, context, offset.value, {});
    // Where nothing shows the colon, there is nothing to wake up for.
    if (second_half == levels)
        return next_change;

    constexpr Duration half = blink_period / 2;
    const Duration phase = blink_phase(now);
    if (phase >= half)
        levels = std::move(second_half);
    return std::min(next_change, now.steady + half - phase % half);
}

bool RunningMessage::is_timer_at_rest(Now now) const {
    return message_.paused || (message_.kind != Kind::stopwatch && timer_time(now) == 0ns);
}

bool RunningMessage::blinks(Time now) const {
    return (message_.blink || message_.blink_colon || !message_.blink_digits.empty()) && now < expiry();
}

// A running timer blinks in step with its own seconds, and all else with the wall clock's.
Duration RunningMessage::blink_phase(Now now) const {
    Duration time = now.wall.time_since_epoch();
    if (message_.is_timer() && !message_.paused) {
        const milliseconds first{message_.timer_ms};
        time = run_.read(now.steady) + (message_.kind == Kind::countdown ? -first : first);
    }
    return (time % blink_period + blink_period) % blink_period;
}

/// The steps that a scroll spends at its first position, beyond the one that every position has.
std::int64_t RunningMessage::rest_steps() const {
    return rest_characters * layout_.pitch - 1;
}

// The text leaves the surface altogether before it comes round again.
Pace RunningMessage::pace(const RenderContext& context) const {
    if (!scrolls())
        return {still_pass};
    const std::int64_t length = std::ssize(layout_.cells);
    const auto width = static_cast<std::int64_t>(context.surface(message_.field).width());
    if (message_.scroll_in)
        return {context.scroll_step, length + width, length + width};
    return {context.scroll_step, rest_steps() + length, rest_steps() + length + width};
}

Sample<std::size_t> RunningMessage::scroll_offset(const RenderContext& context, Time now) const {
    if (!scrolls())
        return {};
    const std::int64_t position = progress_.position(now);
    if (message_.scroll_in) {
        // At an offset of all its cells the text has left. One further, its first cell is at the far edge.
        const std::int64_t offset = (std::ssize(layout_.cells) + 1 + position) % pace(context).round;
        return {static_cast<std::size_t>(offset), progress_.reaches(position + 1, now)};
    }
    const std::int64_t offset = std::max<std::int64_t>(position - rest_steps(), 0);
    return {static_cast<std::size_t>(offset), progress_.reaches(rest_steps() + offset + 1, now)};
}

void RunningMessage::set_paused(bool paused, Time now) {
    if (!message_.is_timer() || now >= countdown_end())
        return;
    message_.paused = paused;
    if (paused)
        run_.stop(now);
    else
        run_.start(now);
    forget_layout();
}

void RunningMessage::come_to_rest(Time now) {
    message_.blink = false;
    message_.blink_colon = false;
    message_.blink_digits.clear();
    message_.scroll_in = false;
    progress_.restart(now);
}

Time RunningMessage::expiry() const {
    return message_.expire_ms.value_or(0) == 0 ? never : began_ + milliseconds{*message_.expire_ms};
}

std::optional<WallTime> RunningMessage::date() const {
    if (message_.kind != Kind::countdown_to)
        return std::nullopt;
    try {
        return time_of_date(message_.text, message_.zone);
    } catch (const InvalidArgument&) {
        return std::nullopt; // its zone has been uninstalled
    }
}

std::optional<Duration> RunningMessage::timer_time(Now now) const {
    const milliseconds first{message_.timer_ms};
    if (message_.kind == Kind::stopwatch)
        return first + run_.read(now.steady);
    if (message_.kind == Kind::countdown)
        return std::max(first - run_.read(now.steady), 0ns);
    if (const auto end = date())
        return std::max(*end - now.wall, 0ns);
    return std::nullopt;
}

Time RunningMessage::countdown_end() const {
    return message_.kind == Kind::countdown ? run_.reaches(milliseconds{message_.timer_ms}) : never;
}

} // namespace segmentd::display
