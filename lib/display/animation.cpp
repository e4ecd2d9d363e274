#include "display/animation.hpp"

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

} // namespace

void Timeline::validate() const {
    if (ends_ms_.size() > max_steps)
        throw LimitExceeded(fmt::format("more than {} steps or frames were given, which is the limit", max_steps));
    if (ends_ms_.empty())
        throw InvalidArgument(fmt::format("0 steps or frames were given; allowed are 1 to {}", max_steps));
    if (repeat_ == 0 && ends_ms_.back() == 0)
        throw InvalidArgument("the steps take 0 ms in all; to repeat for ever (repeat 0) they must take 1 ms or more");
}

std::optional<Timeline::Position> Timeline::at(Time now) const {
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

Sample<std::uint8_t> Fade::at(Time now) const {
    const auto position = timeline.at(now);
    if (!position)
        return {steps.back().value, never};

    const std::uint8_t round_from = position->first_round ? from : steps.back().value;
    const std::uint8_t source = position->step > 0 ? steps[position->step - 1].value : round_from;
    const std::uint8_t target = steps[position->step].value;
    if (source == target)
        return {target, position->ends};

    const std::chrono::duration<double> length = position->ends - position->began;
    const double first = to_lightness(source);
    const double span = to_lightness(target) - first;
    const double progress = std::max((now - position->began) / length, 0.0);
    const auto level = static_cast<std::uint8_t>(std::lround(to_level(std::max(first + span * progress, 0.0))));
    if (level == target)
        return {level, position->ends};

    // A slow fade sleeps until its level moves. All fades share one tick, and so one frame.
    const double next_progress = (to_lightness(level + (target > source ? 0.5 : -0.5)) - first) / span;
    const Time moves = position->began + std::chrono::duration_cast<Duration>(length * next_progress);
    return {level, std::min(position->ends, next_multiple(std::max(now, moves), fade_tick))};
}

Sample<Levels> Playback::at(Time now) const {
    const auto position = timeline.at(now);
    if (!position)
        return {steps.back().value, never};
    return {steps[position->step].value, position->ends};
}

} // namespace segmentd::display
