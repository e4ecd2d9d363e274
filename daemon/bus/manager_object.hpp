#pragma once

#include "engine/engine.hpp"
#include "sdbus.hpp"

#include <functional>

namespace segmentd::bus {

/// io.segmentd1.Manager, and the ObjectManager above the displays.
class ManagerObject {
public:
    /// Throws, or else calls `done` sooner or later.
    using Reload = std::function<void(std::function<void()> done)>;

    ManagerObject(sd_bus* bus, const engine::Engine& engine, Reload reload);
    ManagerObject(const ManagerObject&) = delete;
    ManagerObject& operator=(const ManagerObject&) = delete;

    void announce_real_time();

private:
    static const sd_bus_vtable vtable[];

    void reload(sd_bus_message* call);
    void get_real_time(sd_bus_message* reply) const;

    sd_bus* bus_;
    const engine::Engine& engine_;
    Reload reload_;
    SlotHandle objects_slot_;
    SlotHandle slot_;
};

} // namespace segmentd::bus
