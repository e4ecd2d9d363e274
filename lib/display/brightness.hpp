#pragma once

#include "display/animation.hpp"
#include "display/calendar/daily_hours.hpp"

namespace segmentd::display {

/// Hours in which the brightness is capped.
struct Night {
    DailyHours hours;
    std::uint8_t brightness = 0;

    bool operator==(const Night&) const = default;
};

/// The brightness of a whole display: the level that was set, its fade and its pulse, and the nights and the power
/// switch that cap them.
class Brightness {
public:
    /// What callers have asked for.
    struct State {
        std::uint8_t level = full_level; // what remains once the fade is over
        std::optional<Fade> fade{};
        std::optional<Fade> pulse{}; // covers the level and the fade while it runs
        bool power = true;
    };

    explicit Brightness(const std::vector<Night>& nights);

    /// Also stops the fade and the pulse.
    void set(std::uint8_t level);
    void stop_animations();
    void animate(const LevelSteps& steps, std::uint32_t repeat, Time now);
    void pulse(const LevelSteps& steps, std::uint32_t repeat, Time now);
    void set_power(bool on) { state_.power = on; }

    Sample<std::uint8_t> render(Now now);
    /// Call when the date or the time zone has been set.
    void forget_time();

    std::uint8_t level() const { return state_.level; }
    bool power() const { return state_.power; }
    /// Whether a night holds the brightness below level(), as of the last render().
    bool night_dimming() const { return night_cap() < state_.level; }

    const State& state() const { return state_; }
    void restore(State state) { state_ = std::move(state); }

private:
    struct WatchedNight {
        HoursWatch hours;
        std::uint8_t brightness = 0;
    };

    Sample<std::uint8_t> animated_level(Time now);
    std::uint8_t night_cap() const;

    State state_;
    std::vector<WatchedNight> nights_;
};

} // namespace segmentd::display
