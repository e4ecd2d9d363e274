#include "display/animation.hpp"

#include "base/digest.hpp"
#include "display/limits.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

namespace segmentd::display {
namespace {

using std::chrono::milliseconds;

constexpr double gamma = 2.2;
constexpr Duration fade_tick = 10ms;

double to_lightness(double level) {
    return std::pow(level / full_level, 1 / gamma);
}

double to_level(double lightness) {
    return std::pow(lightness, gamma) * full_level;
}

/// How far through its step a fade is, from 0 to 1.
double progress_at(const Animation::Position& position, Time now) {
    const std::chrono::duration<double> length = position.ends - position.began;
    return std::max((now - position.began) / length, 0.0);
}

/// The level that looks as far from `source` to `target` as `progress` says.
double level_between(double source, double target, double progress) {
    return to_level(std::lerp(to_lightness(source), to_lightness(target), progress));
}

Sample<std::uint8_t> fade_level(std::uint8_t source, std::uint8_t target, const Animation::Position& position,
                                Time now) {
    if (source == target)
        return {target, position.ends};
    const auto shown =
        static_cast<std::uint8_t>(std::lround(level_between(source, target, progress_at(position, now))));
    if (shown == target)
        return {shown, position.ends};

    // A slow fade sleeps until its level moves. All fades share one tick, and so one frame.
    const double next_level = shown + (target > source ? 0.5 : -0.5);
    const double next_progress =
        (to_lightness(next_level) - to_lightness(source)) / (to_lightness(target) - to_lightness(source));
    const Time moves =
        position.began + std::chrono::duration_cast<Duration>((position.ends - position.began) * next_progress);
    return {shown, std::min(position.ends, next_multiple(std::max(now, moves), fade_tick))};
}

/// One colour of an RGB LED, and the sum of all three.
struct ColourPart {
    std::uint8_t level;
    unsigned light;

    bool operator==(const ColourPart&) const = default;
};

/// The colours mix in proportion, while their sum moves evenly to the eye. If each moved evenly to the eye by itself,
/// the light would sag between two colours.
Sample<std::uint8_t> fade_colour(ColourPart source, ColourPart target, const Animation::Position& position, Time now) {
    if (source == target || (source.level == 0 && target.level == 0))
        return {target.level, position.ends};

    // A slow fade takes longer ticks, as long as no level is skipped.
    constexpr int ticks_in_a_step = 1024;
    const Duration tick =
        fade_tick * std::max<Duration::rep>((position.ends - position.began) / fade_tick / ticks_in_a_step, 1);
    const Time next_tick = next_multiple(now, tick);
    const double progress = progress_at(position, next_tick - tick);

    const double mixed_level = std::lerp(source.level, target.level, progress);
    const double mixed_light = std::lerp(source.light, target.light, progress);
    const double light = level_between(source.light, target.light, progress);
    const double level = mixed_light > 0 ? mixed_level * light / mixed_light : 0;
    return {static_cast<std::uint8_t>(std::lround(level)), std::min(position.ends, next_tick)};
}

GroupSteps as_group(const LevelSteps& steps) {
    GroupSteps group;
    group.reserve(steps.size());
    for (const auto& step : steps)
        group.push_back({{&step.value, 1}, step.ms});
    return group;
}

} // namespace

Animation::Animation(const GroupSteps& steps, std::uint32_t repeat, Time start) : repeat_(repeat), start_(start) {
    if (steps.size() > max_steps)
        throw LimitExceeded(fmt::format("more than {} steps or frames were given, which is the limit", max_steps));
    if (steps.empty())
        throw InvalidArgument(fmt::format("0 steps or frames were given; allowed are 1 to {}", max_steps));
    std::size_t level_count = 0;
    for (const auto& step : steps)
        level_count += step.value.size();
    levels_.reserve(level_count);

    Digest digest;
    std::int64_t total_ms = 0;
    for (const auto& [levels, ms] : steps) {
        levels_.insert(levels_.end(), levels.begin(), levels.end());
        level_ends_.push_back(static_cast<std::uint32_t>(levels_.size()));
        total_ms += ms;
        ends_ms_.push_back(total_ms);
        digest.add(std::uint64_t{level_ends_.back()} << 32 | ms);
    }
    if (repeat_ == 0 && total_ms == 0)
        throw InvalidArgument("the steps take 0 ms in all; to repeat for ever (repeat 0) they must take 1 ms or more");
    for (const std::uint8_t level : levels_)
        digest.add(level);
    digest_ = digest.value();
}

Animation::Animation(const LevelSteps& steps, std::uint32_t repeat, Time start)
    : Animation(as_group(steps), repeat, start) {}

Step<Bytes> Animation::step(std::size_t index) const {
    const std::size_t first_level = index == 0 ? 0 : level_ends_[index - 1];
    return {Bytes{levels_}.subspan(first_level, level_ends_[index] - first_level),
            static_cast<std::uint32_t>(ends_ms_[index] - start_ms(index))};
}

std::optional<Animation::Position> Animation::at(Time now) const {
    const std::int64_t length = ends_ms_.back();
    const std::int64_t elapsed = std::max<std::int64_t>((now - start_) / 1ms, 0);
    if (length == 0 || (repeat_ != 0 && elapsed / length >= repeat_))
        return std::nullopt;

    const Time round_start = start_ + milliseconds{elapsed - elapsed % length};
    const auto end = std::upper_bound(ends_ms_.begin(), ends_ms_.end(), elapsed % length);
    const auto step = static_cast<std::size_t>(end - ends_ms_.begin());
    return Position{step, elapsed < length, round_start + milliseconds{start_ms(step)},
                    round_start + milliseconds{*end}};
}

Sample<Bytes> Animation::frame_at(Time now) const {
    const auto position = at(now);
    if (!position)
        return {step(size() - 1).value, never};
    return {step(position->step).value, position->ends};
}

Fade::Fade(const LevelSteps& steps, std::uint32_t repeat, Time start, std::uint8_t from)
    : Fade(std::make_shared<Animation>(steps, repeat, start), 0, from) {}

std::uint8_t Fade::level(std::size_t step) const {
    const Bytes levels = animation_->step(step).value;
    return levels[column_ % levels.size()];
}

/// The sum of the three levels of its RGB LED.
unsigned Fade::light(std::size_t step) const {
    const Bytes levels = animation_->step(step).value;
    const unsigned red = column_ - column_ % rgb_leds;
    unsigned sum = 0;
    for (unsigned colour = 0; colour < rgb_leds; ++colour)
        sum += levels[(red + colour) % levels.size()];
    return sum;
}

Sample<std::uint8_t> Fade::work_out(Time now) const {
    const auto position = animation_->at(now);
    if (!position)
        return {last_level(), never};

    const std::size_t step = position->step;
    const std::size_t step_before = (step == 0 ? animation_->size() : step) - 1;
    const bool is_first = step == 0 && position->first_round;
    const std::uint8_t source = is_first ? from_ : level(step_before);
    if (!from_light_)
        return fade_level(source, level(step), *position, now);
    const unsigned source_light = is_first ? *from_light_ : light(step_before);
    return fade_colour({source, source_light}, {level(step), light(step)}, *position, now);
}

} // namespace segmentd::display
