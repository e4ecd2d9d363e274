#pragma once

#include "base/handle.hpp"

#include <stdexcept>
#include <string>

#include <systemd/sd-bus.h>

namespace segmentd {

using BusHandle = Handle<sd_bus, sd_bus_flush_close_unref>;
using MessageHandle = Handle<sd_bus_message, sd_bus_message_unref>;
using SlotHandle = Handle<sd_bus_slot, sd_bus_slot_unref>;

/// A D-Bus error, on its way to a caller or from a callee.
class BusError : public std::runtime_error {
public:
    BusError(const std::string& name, const std::string& message) : std::runtime_error(message), name_(name) {}

    std::string_view name() const { return name_.what(); }

private:
    std::runtime_error name_; // a string that can be copied without throwing
};

/// libsystemd reports failure as a negative errno.
inline int check(int result, const char* what = "D-Bus") {
    if (result < 0)
        throw std::system_error(-result, std::generic_category(), what);
    return result;
}

/// Calls a function that returns its object through a pointer, and owns the object.
template <typename Owner, typename Create>
Owner acquire(const char* what, Create create) {
    typename Owner::pointer object = nullptr;
    check(create(&object), what);
    return Owner{object};
}

template <typename T>
T read_basic(sd_bus_message* message, char type) {
    T value{};
    check(sd_bus_message_read_basic(message, type, &value));
    return value;
}

inline BusHandle open_bus(bool user) {
    return user ? acquire<BusHandle>("cannot connect to the session bus", sd_bus_open_user)
                : acquire<BusHandle>("cannot connect to the system bus", sd_bus_open_system);
}

} // namespace segmentd
