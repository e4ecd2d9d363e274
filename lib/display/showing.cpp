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
constexpr Duration blink_period = 1s;

std::string clock_format(const Message& message) {
    const std::string_view format = without_newline(message.text);
    return std::string{format.empty() ? "%H:%M" : format};
}

} // namespace

void check_message(const Message& message, const Wiring& wiring, WallTime now) {
    const std::size_t digits = wiring.digits().size();
    if (digits == 0 && (message.kind != Kind::text || !message.text.empty()))
        throw InvalidArgument("the display has no digits (digits = []); only its LEDs can be set");
    if (!message.blink_digits.empty() && message.blink_digits.back() >= digits)
        throw InvalidArgument(fmt::format("blink-digits has {}, but the display has {} digits, counted from 0",
                                          message.blink_digits.back(), digits));
    if (message.kind == Kind::clock && !read_clock(clock_format(message), now))
        throw LimitExceeded(fmt::format("the format {} gives more than {} bytes of text, which is the limit",
                                        quote(message.text), max_text_bytes));
}

Layout Showing::lay_out_at(const Wiring& wiring, Now now) {
    valid_until_ = never;
    wall_valid_.reset();
    if (now.steady >= expiry())
        return dashes(wiring);

    valid_until_ = expiry();
    if (message_.kind == Kind::text)
        return lay_out(without_newline(message_.text), message_.align.value_or(Align::left), wiring);
    if (message_.kind == Kind::number)
        return lay_out_number(message_, wiring);
    if (message_.kind != Kind::clock) {
        TimerReading reading = read_timer(message_, timer_zero(), now.steady, wiring);
        valid_until_ = std::min(valid_until_, reading.valid_until);
        return std::move(reading.layout);
    }
    // A result can outgrow the limit later on, with a longer name of the month.
    const ClockReading reading = read_clock(clock_format(message_), now.wall)
                                     .value_or(ClockReading{dashes(wiring).text, {now.wall, now.wall + 1min}});
    wall_valid_ = reading.valid;
    // The minutes stay put when the hours gain a digit.
    const Align usual = reading.text.find(':') != std::string::npos ? Align::right : Align::left;
    return lay_out(without_newline(reading.text), message_.align.value_or(usual), wiring);
}

Time Showing::update(const Stage& stage, Now now) {
    if (now.steady >= valid_until_ || (wall_valid_ && !wall_valid_->holds(now))) {
        Layout layout = lay_out_at(stage.wiring, now);
        if (scrolls() && layout.cells.size() != layout_.cells.size())
            carry_scroll(*this, stage, now.steady);
        layout_ = std::move(layout);
    }
    return wall_valid_ ? std::min(valid_until_, wall_valid_->end(now)) : valid_until_;
}

void Showing::forget_layout() {
    valid_until_ = Time::min();
}

Sample<Levels> Showing::render(const Stage& stage, Now now) {
    const Time text_changes = update(stage, now);
    const auto [offset, moves] = scroll_offset(stage, now.steady);
    Sample<Levels> result{draw(layout_, offset, stage.wiring), std::min(text_changes, moves)};

    const auto phase = blink_phase(now);
    if (!phase)
        return result;
    const bool colons = message_.blink_colon && now.steady < countdown_end();
    // Where nothing shows the colon, there is nothing to wake up for.
    if (Levels dark = draw(layout_, offset, stage.wiring, {colons, message_.blink_digits}); dark != result.value) {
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

// The text leaves the display altogether before it comes round again.
Duration Showing::scroll_round(const Stage& stage) const {
    return stage.scroll_step * (rest_steps + std::ssize(layout_.cells) + std::ssize(stage.wiring.digits()));
}

Sample<std::size_t> Showing::scroll_offset(const Stage& stage, Time now) const {
    if (!scrolls())
        return {};
    const Duration in_round = (now - scroll_began_) % scroll_round(stage);
    const std::int64_t step = std::max(in_round / stage.scroll_step, rest_steps);
    return {static_cast<std::size_t>(step - rest_steps), now - in_round + stage.scroll_step * (step + 1)};
}

Time Showing::scroll_end(const Stage& stage, Time since, unsigned passes) const {
    const Duration round = scroll_round(stage);
    const Time first = scroll_began_ + stage.scroll_step * (rest_steps + std::ssize(layout_.cells));
    const std::int64_t missed = since < first ? 0 : (since - first) / round + 1;
    return first + round * (missed + passes - 1);
}

void Showing::carry_scroll(const Showing& from, const Stage& stage, Time now) {
    scroll_began_ = now - (now - from.scroll_began_) % from.scroll_round(stage);
}

// Scripts send the same text in a loop, and must still get to see its end.
bool Showing::succeed(const Showing& earlier, const Stage& stage, Now now) {
    const bool same = message_.kind == earlier.message_.kind &&
                      without_newline(message_.text) == without_newline(earlier.message_.text);
    if (!earlier.scrolls() || !(same || message_.keep_scroll))
        return false;
    carry_scroll(earlier, stage, now.steady);
    return true;
}

void Showing::come_to_rest(Time now) {
    message_.blink_colon = false;
    message_.blink_digits.clear();
    restart_scroll(now);
}

void Showing::change_scroll_step(const Stage& stage, Duration step, Time now) {
    scroll_began_ = now - step * ((now - scroll_began_) % scroll_round(stage) / stage.scroll_step);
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
