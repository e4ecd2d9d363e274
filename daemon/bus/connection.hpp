#pragma once

#include "sdbus.hpp"
#include "system/event_loop.hpp"

namespace segmentd::bus {

/// The daemon's place on the bus. When the bus goes away, the loop ends cleanly.
class Connection {
public:
    /// Takes the name at once, so that a second daemon stops before it touches anything. Calls wait for the loop.
    Connection(EventLoop& loop, bool user);

    sd_bus* get() const { return bus_.get(); }

private:
    BusHandle bus_;
    SlotHandle disconnected_;
};

} // namespace segmentd::bus
