#include "display/messages/view_progress.hpp"

#include <algorithm>

namespace segmentd::display {

std::int64_t ViewProgress::steps(Time now) const {
    return checkpoint_.steps + (time_.read(now) - checkpoint_.mark) / pace_.value().step;
}

Time ViewProgress::reaches_steps(std::int64_t count) const {
    return time_.reaches(checkpoint_.mark + pace_.value().step * std::max<std::int64_t>(count - checkpoint_.steps, 0));
}

// The steps are below zero while a scroll that has forgotten its passes comes round to its start.
std::int64_t ViewProgress::position(Time now) const {
    const std::int64_t round = pace_.value().round;
    return (steps(now) % round + round) % round;
}

Time ViewProgress::reaches(std::int64_t position, Time now) const {
    return reaches_steps(steps(now) - this->position(now) + position);
}

Time ViewProgress::end_of_passes(unsigned passes) const {
    return reaches_steps(pace_.value().pass + pace_.value().round * (passes - 1));
}

void ViewProgress::set_pace(const Pace& pace, Time now) {
    if (pace_ && *pace_ != pace) {
        const std::int64_t rounds = (steps(now) - position(now)) / pace_->round;
        const Duration into_step = pace.step == pace_->step ? (time_.read(now) - checkpoint_.mark) % pace.step : 0ns;
        checkpoint_ = {rounds * pace.round + std::min(position(now), pace.round - 1), time_.read(now) - into_step};
    }
    pace_ = pace;
}

void ViewProgress::restart(Time now) {
    checkpoint_ = {0, time_.read(now)};
    pace_.reset();
}

/// The step at which the pass that is not yet whole began, or will begin.
std::int64_t ViewProgress::start_of_pass(Time now) const {
    return steps(now) - position(now) + (position(now) >= pace_.value().pass ? pace_.value().round : 0);
}

void ViewProgress::restart_pass(Time now) {
    checkpoint_ = {start_of_pass(now), time_.read(now)};
}

void ViewProgress::forget_passes(Time now) {
    checkpoint_.steps -= start_of_pass(now);
}

} // namespace segmentd::display
