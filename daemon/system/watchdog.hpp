#pragma once

#include "engine/engine.hpp"
#include "system/event_loop.hpp"

namespace segmentd {

/// Feeds systemd's watchdog, if there is one, for as long as both threads are running.
class Watchdog {
public:
    Watchdog(EventLoop& loop, engine::Engine& engine);

private:
    void tick();

    engine::Engine& engine_;
    Duration period_{};
    Timer timer_;
    bool starved_ = false;
};

} // namespace segmentd
