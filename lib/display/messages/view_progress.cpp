#include "display/messages/view_progress.hpp"

#include "display/limits.hpp"

#include <algorithm>

namespace segmentd::display {

std::int64_t ViewProgress::steps(Time now) const {
    return checkpoint_.steps + (time_.read(now) - checkpoint_.mark) / pace_.value().step;
}

/// The time on view at which the present step began.
Duration ViewProgress::start_of_step(Time now) const {
    const Duration on_view = time_.read(now);
    return on_view - (on_view - checkpoint_.mark) % pace_.value().step;
}

Time ViewProgress::reaches_steps(std::int64_t count) const {
    const std::int64_t to_go = std::max<std::int64_t>(count - checkpoint_.steps, 0);
    return time_.reaches(checkpoint_.mark + pace_.value().step * to_go);
}

// The steps are below zero while a scroll that has forgotten its passes comes round to its start.
std::int64_t ViewProgress::position(Time now) const {
    const std::int64_t round = pace_.value().round;
    return (steps(now) % round + round) % round;
}

Time ViewProgress::reaches(std::int64_t position, Time now) const {
    const std::int64_t start_of_round = steps(now) - this->position(now);
    return reaches_steps(start_of_round + position);
}

Time ViewProgress::end_of_passes(unsigned passes) const {
    return reaches_steps(pace_.value().pass + pace_.value().round * (passes - 1));
}

void ViewProgress::set_pace(const Pace& pace, Time now) {
    if (pace_ && *pace_ != pace) {
        // Passes are counted only up to their limit. Beyond it, a longer text could make the steps overflow.
        const std::int64_t rounds = std::min<std::int64_t>((steps(now) - position(now)) / pace_->round, max_passes);
        const std::int64_t new_position = std::min(position(now), pace.round - 1);
        const Duration mark = pace.step == pace_->step ? start_of_step(now) : time_.read(now);
        checkpoint_ = {rounds * pace.round + new_position, mark};
    }
    pace_ = pace;
}

void ViewProgress::restart(Time now) {
    checkpoint_ = {0, time_.read(now)};
    pace_.reset();
}

/// The step at which the pass that is not yet whole began, or will begin.
std::int64_t ViewProgress::start_of_pass(Time now) const {
    const std::int64_t start_of_round = steps(now) - position(now);
    const bool pass_is_whole = position(now) >= pace_.value().pass;
    return pass_is_whole ? start_of_round + pace_.value().round : start_of_round;
}

void ViewProgress::restart_pass(Time now) {
    checkpoint_ = {start_of_pass(now), time_.read(now)};
}

// The checkpoint moves up to the present, so that its steps stay within one round however often this is called.
void ViewProgress::forget_passes(Time now) {
    checkpoint_ = {steps(now) - start_of_pass(now), start_of_step(now)};
}

} // namespace segmentd::display
