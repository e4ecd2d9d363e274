#include "bus/notification_owners.hpp"

#include "bus/handlers.hpp"

#include <fmt/core.h>

namespace segmentd::bus {
namespace {

constexpr const char* names_lost = "type='signal',sender='org.freedesktop.DBus',interface='org.freedesktop.DBus',"
                                   "member='NameOwnerChanged',arg2=''";

std::string sender_of(sd_bus_message* message) {
    const char* sender = sd_bus_message_get_sender(message);
    return sender != nullptr ? sender : "";
}

bool is_from_root(sd_bus_message* call) {
    const auto credentials =
        acquire<Handle<sd_bus_creds, sd_bus_creds_unref>>("cannot identify the caller", [&](auto out) {
            return sd_bus_query_sender_creds(call, SD_BUS_CREDS_EUID, out);
        });
    uid_t user = 0;
    return sd_bus_creds_get_euid(credentials.get(), &user) >= 0 && user == 0;
}

} // namespace

void NotificationOwners::tie(std::uint32_t id, sd_bus_message* call) {
    const std::string& owner = owners_[id] = sender_of(call);
    try {
        if (!match_) {
            match_ = acquire<SlotHandle>("cannot watch the caller", [&](auto slot) {
                return sd_bus_add_match(bus_, slot, names_lost, observer<&NotificationOwners::on_name_lost>, this);
            });
        }
        // It may have left before the match was in place.
        if (!is_connected(owner))
            end(id);
    } catch (...) {
        end(id);
        throw;
    }
}

void NotificationOwners::dismiss(std::uint32_t id, sd_bus_message* call) {
    const auto tied = owners_.find(id);
    if (tied != owners_.end() && tied->second != sender_of(call) && !is_from_root(call))
        throw BusError(
            SD_BUS_ERROR_ACCESS_DENIED,
            fmt::format("notification {} belongs to {}; only that caller or root may dismiss it", id, tied->second));
    end(id);
}

void NotificationOwners::on_name_lost(sd_bus_message* signal) {
    // sd-bus cannot check a well-known sender, and any client can send a signal of this name straight to us.
    if (sender_of(signal) != "org.freedesktop.DBus")
        return;
    const auto* name = read_basic<const char*>(signal, 's');
    for (const auto& [id, owner] : std::map{owners_})
        if (owner == name)
            end(id);
}

void NotificationOwners::forget(std::uint32_t id) {
    owners_.erase(id);
    if (owners_.empty())
        match_.reset();
}

void NotificationOwners::end(std::uint32_t id) {
    forget(id);
    dismiss_(id);
}

bool NotificationOwners::is_connected(const std::string& name) const {
    const auto answer = acquire<MessageHandle>("cannot watch the caller", [&](auto out) {
        return sd_bus_call_method(bus_, "org.freedesktop.DBus", "/org/freedesktop/DBus", "org.freedesktop.DBus",
                                  "NameHasOwner", nullptr, out, "s", name.c_str());
    });
    return read_basic<int>(answer.get(), 'b') != 0;
}

} // namespace segmentd::bus
