#pragma once

#include "display/animation.hpp"
#include "display/faces/clock_face.hpp"

namespace segmentd::display {

/// The brightness of a whole display: the level that was set, its fade and its pulse, and the night that caps them.
class Brightness {
public:
    /// What callers have asked for.
    struct State {
        std::uint8_t level = full_level; // what remains once the fade is over
        std::optional<Fade> fade{};
        std::optional<Fade> pulse{}; // covers the level and the fade while it runs
    };

    explicit Brightness(std::optional<Night> night) : night_(night) {}

    /// Also stops the fade and the pulse.
    void set(std::uint8_t level);
    void stop_animations();
    void animate(const LevelSteps& steps, std::uint32_t repeat, Time now);
    void pulse(const LevelSteps& steps, std::uint32_t repeat, Time now);

    Sample<std::uint8_t> render(Now now);
    /// Call when the date or the time zone has been set.
    void forget_time() { night_reading_ = {}; }

    std::uint8_t level() const { return state_.level; }
    /// Whether the night holds the brightness below level(), as of the last render().
    bool night_dimming() const;

    const State& state() const { return state_; }
    void restore(State state) { state_ = std::move(state); }

private:
    Sample<std::uint8_t> animated_level(Time now);
    Sample<std::uint8_t> night_cap(Now now);

    State state_;
    std::optional<Night> night_;
    NightReading night_reading_;
};

} // namespace segmentd::display
