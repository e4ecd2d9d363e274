#pragma once

#include "engine/keys.hpp"
#include "system/event_loop.hpp"

#include <map>

namespace segmentd {

/// Knows which of a display's keys are down, and for how long.
class Keypad {
public:
    enum class Action { pressed, held, released };
    using Listener = std::function<void(Action action, unsigned key, Duration down_for)>;

    explicit Keypad(EventLoop& loop) : timer_(loop, [this] { repeat(); }) {}

    void listen(Listener listener) { listener_ = std::move(listener); }
    void take(const engine::KeyEvent& event);
    /// For when the keys can no longer be read.
    void release_all();

    std::vector<unsigned> pressed() const;

private:
    struct Press {
        Time since;
        Time next_repeat;
    };

    void repeat();
    void tell(Action action, unsigned key, Duration down_for) const;

    std::map<unsigned, Press> down_;
    Listener listener_;
    Timer timer_;
};

} // namespace segmentd
