#include "live/keypad.hpp"

namespace segmentd {
namespace {

constexpr Duration first_repeat = 500ms;
constexpr Duration repeat_period = 100ms;

} // namespace

void Keypad::take(const engine::KeyEvent& event) {
    if (event.down) {
        down_[event.key] = {event.time, event.time + first_repeat};
        timer_.set_no_later_than(event.time + first_repeat);
        tell(Action::pressed, event.key, {});
    } else {
        release(event.key, event.time);
    }
}

void Keypad::release(unsigned key, Time when) {
    ignored_.erase(key);
    const auto press = down_.find(key);
    if (press == down_.end())
        return;
    const Duration down_for = when - press->second.since;
    down_.erase(press);
    tell(Action::released, key, down_for);
}

void Keypad::release_all() {
    for (const unsigned key : held())
        release(key);
}

void Keypad::ignore_while_held(unsigned key) {
    release(key);
    ignored_.insert(key);
}

std::vector<unsigned> Keypad::pressed() const {
    std::vector<unsigned> keys;
    keys.reserve(down_.size());
    for (const auto& [key, press] : down_)
        keys.push_back(key);
    return keys;
}

std::vector<unsigned> Keypad::held() const {
    std::vector<unsigned> keys = pressed();
    keys.insert(keys.end(), ignored_.begin(), ignored_.end());
    return keys;
}

void Keypad::repeat() {
    const Time now = steady_now();
    for (auto& [key, press] : down_) {
        if (press.next_repeat <= now) {
            // Repeats that a busy host has missed are left out.
            const Time due = now - (now - press.next_repeat) % repeat_period;
            press.next_repeat = due + repeat_period;
            tell(Action::held, key, due - press.since);
        }
        timer_.set_no_later_than(press.next_repeat);
    }
}

void Keypad::tell(Action action, unsigned key, Duration down_for) const {
    if (listener_)
        listener_(action, key, down_for);
}

} // namespace segmentd
