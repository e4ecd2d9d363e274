#pragma once

#include "base/clock.hpp"

#include <algorithm>

namespace segmentd::engine {

/// Keeps a kind of work to a share of a core. The work spends it, and it builds up again with time.
class Allowance {
public:
    void build_up(Time now, double share) {
        balance_ = std::min(longest_burst, balance_ + scaled(now - time_, share));
        time_ = now;
        share_ = share;
    }

    void spend(Duration work) { balance_ -= work; }
    bool overdrawn() const { return balance_ < 0ns; }
    /// When it will no longer be overdrawn.
    Time recovery() const { return time_ + scaled(-balance_, 1 / share_) + 1us; }

private:
    static constexpr Duration longest_burst = 20ms;

    static Duration scaled(Duration duration, double factor) {
        return std::chrono::duration_cast<Duration>(duration * factor);
    }

    Duration balance_{};
    Time time_; // up to which it has built up
    double share_ = 1;
};

} // namespace segmentd::engine
