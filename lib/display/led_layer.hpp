#pragma once

#include "display/animation.hpp"

#include <map>

namespace segmentd::display {

/// What drives an LED that has no fade. A message takes over only the LEDs that it draws on.
enum class Source : char { level = 'l', message = 'm', playback = 'p' };

using Fades = std::map<unsigned, Fade>; // by LED

/// A fade for each of `leds`. `shown` has the level of every LED of the display, which is where each starts from.
Fades start_fades(LedView leds, bool are_rgb, const SharedAnimation& animation, const Levels& shown);

/// What callers do to LEDs directly: their levels, fades and pulses, and the playback of whole frames.
/// Each write stops whatever was driving its LEDs, and leaves all others as they are.
class LedLayer {
public:
    /// What callers have asked for.
    struct State {
        explicit State(unsigned leds) : sources(leds, Source::message), levels(leds) {}

        std::vector<Source> sources;
        Levels levels;
        Fades fades;  // each leaves its last level behind
        Fades pulses; // each only covers its LED, and leaves nothing behind
        SharedAnimation playback;
    };

    explicit LedLayer(unsigned leds) : state_(leds) {}

    /// `levels` repeat if there are fewer of them than of `leds`.
    void set(LedView leds, Bytes levels);
    void give_to_messages(LedView leds) { take_over(leds, Source::message); }
    // These two throw LimitExceeded, having changed nothing, if the animations would take too much memory together.
    void fade(Fades fades);
    void pulse(Fades pulses);
    void play(SharedAnimation frames);
    void stop_pulses() { state_.pulses.clear(); }

    /// Lays itself over the levels that the messages have drawn. Returns when it next changes.
    Time draw(Levels& levels, Time now);
    bool follows_message(unsigned led) const { return state_.sources[led] == Source::message; }

    const State& state() const { return state_; }
    void restore(State state) { state_ = std::move(state); }

private:
    void check_room(const Fades& added, bool takes_over) const;
    void take_over(LedView leds, Source source);
    void draw_levels(Levels& levels) const;
    Time draw_playback(Levels& levels, Time now) const;
    Time draw_fades(Levels& levels, Time now);
    Time draw_pulses(Levels& levels, Time now);

    State state_;
};

} // namespace segmentd::display
