#pragma once

#include "live/supervisor.hpp"
#include "state/saver.hpp"
#include "state/store.hpp"
#include "system/time_sync.hpp"

namespace segmentd {

/// What all displays have in common.
struct Surroundings {
    EventLoop& loop;
    Hardware& hardware;
    engine::Engine& engine;
    state::Store& store;
    TimeSync& time_sync;
};

/// A display in motion: renders it whenever it changes, sends the frames on, and saves what callers have asked for.
class LiveDisplay {
public:
    LiveDisplay(config::DisplayConfig config, display::Display display, Supervisor& supervisor,
                const Surroundings& surroundings);
    LiveDisplay(const LiveDisplay&) = delete;
    LiveDisplay& operator=(const LiveDisplay&) = delete;
    ~LiveDisplay();

    struct Listener {
        /// Called soon after anything may have changed, once for a whole burst.
        std::function<void()> on_change;
        std::function<void(const display::FinishedList&)> on_finished;
    };

    /// Sends the first frame, and saves it.
    void start(Listener listener);

    /// Runs `apply(display, now)`, which throws if it refuses, and shows the result.
    template <typename Apply>
    void change(Apply apply) {
        const Now now = current_time();
        apply(display_, now);
        show(now);
        note_change(now.steady);
    }

    /// The date or the time zone has been set.
    void follow_time();
    /// Saves all that has been accepted, and tells `done` when it is on the wire too.
    void sync(Supervisor::Completion done);

    const config::DisplayConfig& config() const { return config_; }
    const display::Display& display() const { return display_; }
    const Frame& frame() const { return frame_; }
    Supervisor& supervisor() const { return supervisor_; }
    const engine::Engine& engine() const { return engine_; }

private:
    void show(Now now);
    void tick();
    void note_change(Time now);
    void settle();

    config::DisplayConfig config_;
    display::Display display_;
    const engine::Engine& engine_;
    TimeSync& time_sync_;
    Frame frame_;
    Listener listener_;
    state::Saver saver_;
    Timer tick_timer_;
    Timer settle_timer_;
    Supervisor& supervisor_;
};

} // namespace segmentd
