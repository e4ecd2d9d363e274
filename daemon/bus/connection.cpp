#include "bus/connection.hpp"

#include "names.hpp"

#include <spdlog/spdlog.h>

namespace segmentd::bus {
namespace {

int on_disconnected(sd_bus_message* /*signal*/, void* loop, sd_bus_error* /*error*/) {
    spdlog::warn("the bus has gone away; exiting");
    static_cast<EventLoop*>(loop)->exit(EXIT_SUCCESS);
    return 0;
}

int on_name_lost(sd_bus_message* /*signal*/, void* loop, sd_bus_error* /*error*/) {
    static_cast<EventLoop*>(loop)->exit(EXIT_SUCCESS);
    return 0;
}

} // namespace

Connection::Connection(EventLoop& loop, bool user, Role role) : bus_(open_bus(user)) {
    // Left open when the loop ends, so that calls still waiting can be answered.
    check(sd_bus_set_close_on_exit(get(), 0));
    check(sd_bus_attach_event(get(), loop.get(), SD_EVENT_PRIORITY_NORMAL));
    disconnected_ = acquire<SlotHandle>("cannot watch the bus", [&](auto slot) {
        return sd_bus_match_signal(get(), slot, "org.freedesktop.DBus.Local", "/org/freedesktop/DBus/Local",
                                   "org.freedesktop.DBus.Local", "Disconnected", on_disconnected, &loop);
    });

    if (role == Role::stand_in)
        name_lost_ = acquire<SlotHandle>("cannot watch the bus", [&](auto slot) {
            return sd_bus_match_signal(get(), slot, "org.freedesktop.DBus", "/org/freedesktop/DBus",
                                       "org.freedesktop.DBus", "NameLost", on_name_lost, &loop);
        });

    const int result = sd_bus_request_name(
        get(), bus_name, role == Role::daemon ? SD_BUS_NAME_REPLACE_EXISTING : SD_BUS_NAME_ALLOW_REPLACEMENT);
    if (result == -EEXIST)
        throw NameTaken(fmt::format("another segmentd already owns {} on this bus; stop it first", bus_name));
    if (result == -EACCES)
        throw std::runtime_error(fmt::format("the bus policy does not let this user own {}; start segmentd.service "
                                             "instead, or use the session bus with --user",
                                             bus_name));
    check(result, "cannot take the bus name");
}

void Connection::leave() {
    disconnected_.reset();
    name_lost_.reset();
    sd_bus_release_name(get(), bus_name);
    // The calls that had already arrived are still answered.
    int handled = 0;
    do {
        handled = sd_bus_process(get(), nullptr);
    } while (handled > 0);
}

} // namespace segmentd::bus
