#pragma once

#include "live/supervisor.hpp"

#include <list>

namespace segmentd {

/// The supervisors of all displays, which start and stop together. A chip whose strobe floats takes its neighbour's
/// data, so nothing is sent until every line is held, and no line is freed until everything has been sent.
///
/// A start is configure() and start(). A reload is the same, after stop_outdated() and once they are settled().
class Sequencer {
public:
    Sequencer(Hardware& hardware, engine::Engine& engine, EventLoop& loop)
        : hardware_(hardware), engine_(engine), loop_(loop) {}

    /// Begins to darken the displays that `next` removes or gives other hardware. Those that share lines with them
    /// keep their picture, but stop too, so that all these lines can be requested as at a start.
    void stop_outdated(const config::Config& next);
    /// Whether none is still stopping.
    bool settled() const;
    /// Releases the keys that `next` takes away or renames. Any other stays down for as long as it is held.
    void release_outdated_keys(const config::Config& next);
    /// Frees the lines of those that have stopped, and has a supervisor for each display, and for no other.
    void configure(const config::Config& config);
    /// Starts those that are stopped.
    void start();

    /// Stops them all, and waits for that. A display for which `last_frame` gives none is left as it is.
    void leave(const std::function<std::optional<Frame>(const config::DisplayConfig&)>& last_frame);

    /// Whether any display would be stuck on one digit if the system slept.
    bool any_host_scanned() const;
    /// Darkens those until wake(). `delay` is kept until they are dark.
    void prepare_for_sleep(const std::shared_ptr<void>& delay);
    void wake();

    /// Call when the engine has news.
    void poll();
    /// Throws std::out_of_range if it is not configured.
    Supervisor& of(const std::string& display);

private:
    Supervisor* find(const std::string& display);

    Hardware& hardware_;
    engine::Engine& engine_;
    EventLoop& loop_;
    std::list<Supervisor> all_; // in the order of the configuration
    bool asleep_ = false;
    bool slow_keys_reported_ = false;
};

} // namespace segmentd
