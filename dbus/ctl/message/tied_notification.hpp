#pragma once

#include "client/signal_listener.hpp"

#include <functional>

namespace segmentd::ctl {

/// A notification that is tied to this program, and is shown again when a restart or a reload has dropped it.
class TiedNotification {
public:
    /// Makes the call, and returns the id.
    using Show = std::function<std::uint32_t()>;

    TiedNotification(Client& client, DisplayInfo display);

    /// In place of the one before.
    void show(Show call);
    /// Covers every LED, at full brightness.
    void light(const Levels& levels);
    void remove();

    /// Waits for the deadline or for `other`, and returns "". Returns early with the reason if the notification has
    /// ended, and with "dropped" if it has been shown again. Throws if the display is gone.
    std::string hold(Time deadline = never, pollfd other = {-1, 0, 0});
    /// Holds it to the deadline or to its end, and returns the reason for an end.
    std::string keep(Time deadline = never);

private:
    void dismiss(std::uint32_t id);
    bool is_showing();

    Client& client_;
    DisplayInfo display_;
    SignalListener listener_;
    Show show_;
    std::uint32_t id_ = 0;
};

} // namespace segmentd::ctl
