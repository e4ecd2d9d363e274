#pragma once

#include "engine/keys.hpp"
#include "system/event_loop.hpp"

#include <map>
#include <set>

namespace segmentd {

/// Knows which of a display's keys are down, and for how long.
class Keypad {
public:
    enum class Action { pressed, held, released };
    using Listener = std::function<void(Action action, unsigned key, Duration down_for)>;

    explicit Keypad(EventLoop& loop) : timer_(loop, [this] { repeat(); }) {}

    void listen(Listener listener) { listener_ = std::move(listener); }
    void take(const engine::KeyEvent& event);
    // The next three are for when keys can no longer be read.
    void release(unsigned key, Time when = steady_now());
    void release_all();
    /// Releases the key for the listener, who hears no more of it until its next press.
    void ignore_while_held(unsigned key);

    /// The keys that the listener knows to be down.
    std::vector<unsigned> pressed() const;
    /// The keys that are down, including those that are being ignored.
    std::vector<unsigned> held() const;

private:
    struct Press {
        Time since;
        Time next_repeat;
    };

    void repeat();
    void tell(Action action, unsigned key, Duration down_for) const;

    std::map<unsigned, Press> down_;
    std::set<unsigned> ignored_;
    Listener listener_;
    Timer timer_;
};

} // namespace segmentd
