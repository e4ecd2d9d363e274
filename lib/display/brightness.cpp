#include "display/brightness.hpp"

namespace segmentd::display {

Brightness::Brightness(const std::vector<Night>& nights) {
    for (const Night& night : nights)
        nights_.push_back({HoursWatch{night.hours}, night.brightness});
}

void Brightness::set(std::uint8_t level) {
    state_.level = level;
    stop_animations();
}

void Brightness::stop_animations() {
    state_.fade.reset();
    state_.pulse.reset();
}

void Brightness::animate(const LevelSteps& steps, std::uint32_t repeat, Time now) {
    Fade fade{steps, repeat, now, animated_level(now).value};
    // An endless one has no last level. Stopping it goes back to the brightness before, never to a blink's darkness.
    set(repeat != 0 ? fade.last_level() : state_.level);
    state_.fade = std::move(fade);
}

void Brightness::pulse(const LevelSteps& steps, std::uint32_t repeat, Time now) {
    state_.pulse = Fade{steps, repeat, now, animated_level(now).value};
}

Sample<std::uint8_t> Brightness::render(Now now) {
    Sample<std::uint8_t> result = state_.power ? animated_level(now.steady) : Sample<std::uint8_t>{0};
    for (WatchedNight& night : nights_)
        result.changes_at(night.hours.update(now));
    result.value = std::min(result.value, night_cap());
    return result;
}

void Brightness::forget_time() {
    for (WatchedNight& night : nights_)
        night.hours.forget_time();
}

Sample<std::uint8_t> Brightness::animated_level(Time now) {
    if (state_.pulse && state_.pulse->is_over(now))
        state_.pulse.reset();
    if (state_.pulse)
        return state_.pulse->at(now);
    if (state_.fade)
        return state_.fade->at(now);
    return {state_.level};
}

/// Where nights overlap, the dimmest counts.
std::uint8_t Brightness::night_cap() const {
    std::uint8_t cap = full_level;
    for (const WatchedNight& night : nights_)
        if (night.hours.inside())
            cap = std::min(cap, night.brightness);
    return cap;
}

} // namespace segmentd::display
