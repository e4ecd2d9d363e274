#pragma once

#include "base/clock.hpp"
#include "base/frame.hpp"
#include "display/sample.hpp"

#include <memory>
#include <optional>
#include <vector>

namespace segmentd::display {

template <typename Value>
struct Step {
    Value value{};
    std::uint32_t ms = 0;

    bool operator==(const Step&) const = default;
};

inline constexpr unsigned rgb_leds = 3; // red, green and blue

using LevelSteps = std::vector<Step<std::uint8_t>>;
/// Each has a level for every LED concerned, or for a group one level for all.
using GroupSteps = std::vector<Step<Bytes>>;

/// The steps of one call, kept once for all the LEDs that follow them. It never changes.
class Animation {
public:
    struct Position {
        std::size_t step = 0;
        bool first_round = false;
        Time began;
        Time ends;
    };

    /// `repeat` 0 is for ever. Throws InvalidArgument or LimitExceeded.
    Animation(const GroupSteps& steps, std::uint32_t repeat, Time start);
    Animation(const LevelSteps& steps, std::uint32_t repeat, Time start);

    /// Nothing once it has finished. It always counts from the start, so late wake-ups do not add up.
    std::optional<Position> at(Time now) const;
    /// The levels that are held at this time, for frames that do not fade.
    Sample<Bytes> frame_at(Time now) const;

    std::size_t size() const { return ends_ms_.size(); }
    Step<Bytes> step(std::size_t index) const;
    std::size_t level_count() const { return levels_.size(); }
    /// The memory that its steps take: a byte for each level, and 12 for each step.
    std::size_t bytes() const { return levels_.size() + size() * (sizeof level_ends_[0] + sizeof ends_ms_[0]); }
    /// Tells these steps from others, without going through them again.
    std::uint64_t digest() const { return digest_; }
    std::uint32_t repeat() const { return repeat_; }
    Time start() const { return start_; }

private:
    std::int64_t start_ms(std::size_t step) const { return step == 0 ? 0 : ends_ms_[step - 1]; }

    Levels levels_;                         // of all steps, one after the other
    std::vector<std::uint32_t> level_ends_; // where each step's levels end
    std::vector<std::int64_t> ends_ms_;     // when each step ends, from the start of a round
    std::uint64_t digest_ = 0;
    std::uint32_t repeat_;
    Time start_;
};

using SharedAnimation = std::shared_ptr<const Animation>;

/// Moves one level through an animation's steps, evenly to the eye.
class Fade {
public:
    /// `column` is its place among each step's levels, which repeat if there are fewer.
    /// For one colour of an RGB LED, `from_light` is the sum of the three levels that the LED starts from.
    Fade(SharedAnimation animation, unsigned column, std::uint8_t from, std::optional<unsigned> from_light = {})
        : animation_(std::move(animation)), column_(column), from_(from), from_light_(from_light) {}
    Fade(const LevelSteps& steps, std::uint32_t repeat, Time start, std::uint8_t from);

    /// Time must not go back. It costs next to nothing until the level moves.
    const Sample<std::uint8_t>& at(Time now) {
        if (now >= latest_.next_change)
            latest_ = work_out(now);
        return latest_;
    }
    bool is_over(Time now) { return at(now).next_change == never; }
    std::uint8_t last_level() const { return level(animation_->size() - 1); }

    const Animation& animation() const { return *animation_; }
    unsigned column() const { return column_; }
    std::uint8_t from() const { return from_; }
    std::optional<unsigned> from_light() const { return from_light_; }

private:
    std::uint8_t level(std::size_t step) const;
    unsigned light(std::size_t step) const;
    Sample<std::uint8_t> work_out(Time now) const;

    SharedAnimation animation_;
    unsigned column_;
    std::uint8_t from_;
    std::optional<unsigned> from_light_;
    Sample<std::uint8_t> latest_{0, Time::min()};
};

} // namespace segmentd::display
