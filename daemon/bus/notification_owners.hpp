#pragma once

#include "sdbus.hpp"

#include <functional>
#include <map>

namespace segmentd::bus {

/// Ties notifications to their callers: they end when the caller leaves the bus, and nobody else but root may end them.
class NotificationOwners {
public:
    NotificationOwners(sd_bus* bus, std::function<void(std::uint32_t id)> dismiss)
        : bus_(bus), dismiss_(std::move(dismiss)) {}

    void tie(std::uint32_t id, sd_bus_message* call);
    /// Throws BusError if it is somebody else's.
    void dismiss(std::uint32_t id, sd_bus_message* call);
    /// It has ended in some other way.
    void forget(std::uint32_t id);

private:
    void on_name_lost(sd_bus_message* signal);
    void end(std::uint32_t id);
    bool is_connected(const std::string& name) const;

    sd_bus* bus_;
    std::function<void(std::uint32_t)> dismiss_;
    std::map<std::uint32_t, std::string> owners_;
    SlotHandle match_; // only while needed, or every program that leaves the bus would wake the daemon
};

} // namespace segmentd::bus
