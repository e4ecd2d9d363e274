#pragma once

#include "base/clock.hpp"
#include "base/frame.hpp"

#include <optional>
#include <vector>

namespace segmentd::display {

template <typename Value>
struct Step {
    Value value{};
    std::uint32_t ms = 0;

    bool operator==(const Step&) const = default;
};

template <typename Value>
struct Sample {
    Value value{};
    Time next_change = never; // never once it has finished

    void changes_at(Time time) { next_change = std::min(next_change, time); }
};

/// Finds the step for a time. It always counts from the start, so late wake-ups do not add up.
class Timeline {
public:
    struct Position {
        std::size_t step = 0;
        bool first_round = false;
        Time began;
        Time ends;
    };

    /// `repeat` 0 is for ever. Throws InvalidArgument or LimitExceeded.
    template <typename Value>
    Timeline(const std::vector<Step<Value>>& steps, std::uint32_t repeat, Time start) : repeat_(repeat), start_(start) {
        for (const auto& step : steps)
            ends_ms_.push_back((ends_ms_.empty() ? 0 : ends_ms_.back()) + step.ms);
        validate();
    }

    /// Nothing once it has finished.
    std::optional<Position> at(Time now) const;

    std::uint32_t repeat() const { return repeat_; }
    Time start() const { return start_; }

    bool operator==(const Timeline&) const = default;

private:
    void validate() const;

    std::vector<std::int64_t> ends_ms_;
    std::uint32_t repeat_;
    Time start_;
};

/// Moves a level through its steps, evenly to the eye.
struct Fade {
    Fade(std::uint8_t from_level, std::vector<Step<std::uint8_t>> levels, std::uint32_t repeat, Time start)
        : from(from_level), steps(std::move(levels)), timeline(steps, repeat, start) {}

    Sample<std::uint8_t> at(Time now) const;

    bool operator==(const Fade&) const = default;

    std::uint8_t from;
    std::vector<Step<std::uint8_t>> steps;
    Timeline timeline;
};

/// Holds each of its frames in turn.
struct Playback {
    Playback(std::vector<Step<Levels>> frames, std::uint32_t repeat, Time start)
        : steps(std::move(frames)), timeline(steps, repeat, start) {}

    Sample<Levels> at(Time now) const;

    bool operator==(const Playback&) const = default;

    std::vector<Step<Levels>> steps;
    Timeline timeline;
};

} // namespace segmentd::display
