#include "display/messages/running_message.hpp"

#include "base/strings.hpp"
#include "display/faces/number_face.hpp"
#include "display/faces/timer_face.hpp"
#include "display/limits.hpp"

#include <algorithm>

#include <fmt/core.h>

namespace segmentd::display {
namespace {

using std::chrono::milliseconds;
using Kind = Message::Kind;

constexpr std::int64_t rest_steps = 2; // added to the first position of a scroll
constexpr Duration still_pass = 2s;    // of text that fits
constexpr Duration blink_period = 1s;

} // namespace

void check_message(const Message& message, const RenderContext& context, WallTime now) {
    context.surface(message.field).check(message);
    if (message.kind == Kind::clock)
        read_clock(message, now);
    if (message.pm_led.empty())
        return;
    const Leds& pm = context.wiring.leds_named(message.pm_led);
    for (const auto& [field, surface] : context.surfaces)
        if (std::ranges::find_first_of(pm, surface->leds()) != pm.end())
            throw InvalidArgument(fmt::format("pm-led cannot be {}, which is a colon", quote(message.pm_led)));
}

RunningMessage::RunningMessage(Message message, Time began) : message_(std::move(message)), began_(began) {
    if (!message_.paused)
        run_.start(began);
}

RunningMessage::RunningMessage(Message message, Time began, const Stopwatch& run, const ViewProgress& viewing)
    : message_(std::move(message)), began_(began), run_(run), viewing_(viewing) {}

Layout RunningMessage::lay_out_clock(const Surface& surface, bool time_synced, Now now) {
    std::string text = message_.until_synced.value_or("");
    if (time_synced || !message_.until_synced) {
        try {
            ClockReading reading = read_clock(message_, now.wall);
            text = std::move(reading.text);
            pm_ = reading.pm;
            wall_valid_ = reading.valid;
        } catch (const std::logic_error&) {
            // A result can outgrow the limit later on, with a longer name of the month, and a zone can be uninstalled.
            wall_valid_ = {now.wall, now.wall + 1min};
            return surface.dashes();
        }
    }
    // The minutes stay put when the hours gain a digit.
    const Align align = message_.align.value_or(text.find(':') != std::string::npos ? Align::right : Align::left);
    std::optional<Layout> at_rest = surface.fit(without_newline(text), align, Figures::time);
    return at_rest ? std::move(*at_rest) : surface.lay_out(without_newline(text), align);
}

Layout RunningMessage::lay_out_at(const Surface& surface, bool time_synced, Now now) {
    valid_until_ = never;
    wall_valid_.reset();
    pm_ = false;
    if (now.steady >= expiry())
        return surface.dashes();

    valid_until_ = expiry();
    if (message_.kind == Kind::text)
        return surface.lay_out(without_newline(message_.text), message_.align.value_or(Align::left));
    if (message_.kind == Kind::number)
        return lay_out_number(message_, surface);
    if (message_.kind == Kind::clock)
        return lay_out_clock(surface, time_synced, now);
    TimerReading reading = read_timer(message_, run_.read(now.steady), surface);
    if (reading.until)
        valid_until_ = std::min(valid_until_, run_.reaches(*reading.until));
    return std::move(reading.layout);
}

Time RunningMessage::update(const RenderContext& context, Now now) {
    const Surface& surface = context.surface(message_.field);
    if (now.steady >= valid_until_ || (wall_valid_ && !wall_valid_->holds(now)))
        layout_ = lay_out_at(surface, context.time_synced, now);
    viewing_.set_pace(pace(surface, context.scroll_step), now.steady);
    return wall_valid_ ? std::min(valid_until_, wall_valid_->end(now)) : valid_until_;
}

Leds RunningMessage::leds(const RenderContext& context) const {
    Leds leds = context.surface(message_.field).leds();
    std::ranges::copy(pm_leds(context), std::back_inserter(leds));
    return leds;
}

// A reload may have taken the name away.
std::span<const unsigned> RunningMessage::pm_leds(const RenderContext& context) const {
    const auto found = context.wiring.named().find(message_.pm_led);
    return found != context.wiring.named().end() ? found->second : std::span<const unsigned>{};
}

void RunningMessage::forget_layout() {
    valid_until_ = Time::min();
}

Sample<Levels> RunningMessage::render(const RenderContext& context, Now now) {
    const Time text_changes = update(context, now);
    const Sample<std::size_t> offset = scroll_offset(now.steady);
    const auto draw = [&](const Hidden& hidden) {
        Levels levels(context.wiring.geometry().leds());
        context.surface(message_.field).draw(levels, layout_, offset.value, hidden);
        for (const unsigned led : pm_ ? pm_leds(context) : std::span<const unsigned>{})
            levels[led] = full_level;
        return levels;
    };
    Sample<Levels> result{draw({}), std::min(text_changes, offset.next_change)};

    const auto phase = blink_phase(now);
    if (!phase)
        return result;
    const bool colons = message_.blink_colon && !message_.paused && now.steady < countdown_end();
    // Where nothing shows the colon, there is nothing to wake up for.
    if (Levels dark = draw({colons, message_.blink_digits}); dark != result.value) {
        constexpr Duration half = blink_period / 2;
        result.next_change = std::min(result.next_change, now.steady + half - *phase % half);
        if (*phase >= half)
            result.value = std::move(dark);
    }
    return result;
}

std::optional<Duration> RunningMessage::blink_phase(Now now) const {
    if ((!message_.blink_colon && message_.blink_digits.empty()) || now.steady >= expiry())
        return std::nullopt;
    const milliseconds first{message_.timer_ms};
    const Duration time = message_.is_timer() && !message_.paused
                              ? run_.read(now.steady) + (message_.kind == Kind::countdown ? -first : first)
                              : now.wall.time_since_epoch();
    return (time % blink_period + blink_period) % blink_period;
}

// The text leaves the surface altogether before it comes round again.
Pace RunningMessage::pace(const Surface& surface, Duration scroll_step) const {
    if (!scrolls())
        return {still_pass};
    const std::int64_t pass = rest_steps + std::ssize(layout_.cells);
    return {scroll_step, pass, pass + static_cast<std::int64_t>(surface.width())};
}

Sample<std::size_t> RunningMessage::scroll_offset(Time now) const {
    if (!scrolls())
        return {};
    const std::int64_t position = std::max(viewing_.position(now), rest_steps);
    return {static_cast<std::size_t>(position - rest_steps), viewing_.reaches(position + 1, now)};
}

// Scripts send the same text in a loop, and must still get to see its end.
void RunningMessage::succeed(const RunningMessage& earlier, bool keep_scroll, Time now) {
    const bool same = message_.kind == earlier.message_.kind &&
                      without_newline(message_.text) == without_newline(earlier.message_.text);
    viewing_ = earlier.viewing_;
    if (!earlier.scrolls() || !(same || keep_scroll || message_.keep_scroll))
        viewing_.restart(now);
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
    message_.blink_colon = false;
    message_.blink_digits.clear();
    viewing_.restart(now);
}

Time RunningMessage::expiry() const {
    return message_.expire_ms.value_or(0) == 0 ? never : began_ + milliseconds{*message_.expire_ms};
}

Time RunningMessage::countdown_end() const {
    return message_.kind == Kind::countdown ? run_.reaches(milliseconds{message_.timer_ms}) : never;
}

} // namespace segmentd::display
