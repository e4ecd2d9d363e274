#pragma once

#include "display/messages/stopwatch.hpp"

namespace segmentd::display {

/// How fast a message is got through.
struct Pace {
    Duration step{};
    std::int64_t pass = 1;  // the steps until all of it has been seen
    std::int64_t round = 1; // and until it is back at its start

    bool operator==(const Pace&) const = default;
};

/// The time for which a message has been on view, and how far that has taken it. A scroll's position, a notification's
/// passes and a page's turn all follow from this.
class ViewProgress {
public:
    /// The message had made `steps` when it had been on view for `mark`.
    struct Checkpoint {
        std::int64_t steps = 0;
        Duration mark{};
    };

    ViewProgress() = default;
    ViewProgress(Stopwatch time, Checkpoint checkpoint) : time_(time), checkpoint_(checkpoint) {}

    void start(Time now) { time_.start(now); }
    void stop(Time now) { time_.stop(now); }
    /// Keeps the whole rounds, and the position in this one.
    void set_pace(const Pace& pace, Time now);

    // The position, and all that depends on it, can be asked only after set_pace().

    /// In steps from the start of the round.
    std::int64_t position(Time now) const;
    /// When it reaches that position of this round. Never, while it is out of view.
    Time reaches(std::int64_t position, Time now) const;
    /// Never, while it is out of view.
    Time end_of_passes(unsigned passes) const;

    /// Goes back to the start, with no passes made. Its time on view runs on.
    void restart(Time now);
    /// Goes back to the start, but keeps the passes that were whole.
    void restart_pass(Time now);
    /// Stays where it is, but with no passes made.
    void forget_passes(Time now);

    const Stopwatch& time() const { return time_; }
    const Checkpoint& checkpoint() const { return checkpoint_; }

private:
    std::int64_t steps(Time now) const;
    Duration start_of_step(Time now) const;
    Time reaches_steps(std::int64_t count) const;
    std::int64_t start_of_pass(Time now) const;

    Stopwatch time_;
    Checkpoint checkpoint_;
    std::optional<Pace> pace_;
};

} // namespace segmentd::display
