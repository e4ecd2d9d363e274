#include "display/brightness.hpp"

namespace segmentd::display {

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
    const Sample<std::uint8_t> wanted = animated_level(now.steady);
    const Sample<std::uint8_t> cap = night_cap(now);
    return {std::min(wanted.value, cap.value), std::min(wanted.next_change, cap.next_change)};
}

bool Brightness::night_dimming() const {
    return night_ && night_reading_.is_night && night_->brightness < state_.level;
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

Sample<std::uint8_t> Brightness::night_cap(Now now) {
    if (!night_)
        return {full_level};
    if (!night_reading_.valid.holds(now))
        night_reading_ = read_night(*night_, now.wall);
    return {night_reading_.is_night ? night_->brightness : full_level, night_reading_.valid.end(now)};
}

} // namespace segmentd::display
