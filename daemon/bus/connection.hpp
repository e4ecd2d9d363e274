#pragma once

#include "sdbus.hpp"
#include "system/event_loop.hpp"

namespace segmentd::bus {

/// The daemon's place on the bus. When the bus or the name goes away, the loop ends cleanly.
class Connection {
public:
    /// A stand-in gives way to the daemon.
    enum class Role { daemon, stand_in };

    /// Takes the name at once, so that a second daemon stops before it touches anything. Calls wait for the loop.
    Connection(EventLoop& loop, bool user, Role role = Role::daemon);

    sd_bus* get() const { return bus_.get(); }
    /// Gives up the name, and answers whatever was sent to it until then.
    void leave();

private:
    BusHandle bus_;
    SlotHandle disconnected_;
    SlotHandle name_lost_;
};

struct NameTaken : std::runtime_error {
    using std::runtime_error::runtime_error;
};

} // namespace segmentd::bus
