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
    const std::size_t first = index == 0 ? 0 : level_ends_[index - 1];
    return {Bytes{levels_}.subspan(first, level_ends_[index] - first),
            static_cast<std::uint32_t>(ends_ms_[index] - (index == 0 ? 0 : ends_ms_[index - 1]))};
}

std::optional<Animation::Position> Animation::at(Time now) const {
    const std::int64_t length = ends_ms_.back();
    const std::int64_t elapsed = std::max<std::int64_t>((now - start_) / 1ms, 0);
    if (length == 0 || (repeat_ != 0 && elapsed / length >= repeat_))
        return std::nullopt;

    const Time round_start = start_ + milliseconds{elapsed - elapsed % length};
    const auto end = std::upper_bound(ends_ms_.begin(), ends_ms_.end(), elapsed % length);
    return Position{static_cast<std::size_t>(end - ends_ms_.begin()), elapsed < length,
                    round_start + milliseconds{end == ends_ms_.begin() ? 0 : *(end - 1)},
                    round_start + milliseconds{*end}};
}

Sample<Bytes> Animation::frame_at(Time now) const {
    const auto position = at(now);
    return {step(position ? position->step : size() - 1).value, position ? position->ends : never};
}

Fade::Fade(const LevelSteps& steps, std::uint32_t repeat, Time start, std::uint8_t from)
    : Fade(std::make_shared<Animation>(steps, repeat, start), 0, from) {}

std::uint8_t Fade::level(std::size_t step) const {
    const Bytes levels = animation_->step(step).value;
    return levels[column_ % levels.size()];
}

Sample<std::uint8_t> Fade::work_out(Time now) const {
    const auto position = animation_->at(now);
    if (!position)
        return {last_level(), never};

    const std::uint8_t round_from = position->first_round ? from_ : last_level();
    const std::uint8_t source = position->step > 0 ? level(position->step - 1) : round_from;
    const std::uint8_t target = level(position->step);
    if (source == target)
        return {target, position->ends};

    const std::chrono::duration<double> length = position->ends - position->began;
    const double first = to_lightness(source);
    const double span = to_lightness(target) - first;
    const double progress = std::max((now - position->began) / length, 0.0);
    const auto shown = static_cast<std::uint8_t>(std::lround(to_level(std::max(first + span * progress, 0.0))));
    if (shown == target)
        return {shown, position->ends};

    // A slow fade sleeps until its level moves. All fades share one tick, and so one frame.
    const double next_progress = (to_lightness(shown + (target > source ? 0.5 : -0.5)) - first) / span;
    const Time moves = position->began + std::chrono::duration_cast<Duration>(length * next_progress);
    return {shown, std::min(position->ends, next_multiple(std::max(now, moves), fade_tick))};
}

} // namespace segmentd::display
