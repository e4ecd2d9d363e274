#include "client/client.hpp"

#include "base/strings.hpp"
#include "client/console.hpp"
#include "client/value_json.hpp"
#include "names.hpp"

#include <thread>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace segmentd {
namespace {

using nlohmann::json;

// NOLINTNEXTLINE(misc-no-recursion): D-Bus limits the depth
json read_value(sd_bus_message* message) {
    char type = 0;
    const char* contents = nullptr;
    check(sd_bus_message_peek_type(message, &type, &contents));
    switch (type) {
    case 's':
    case 'o':
        return read_basic<const char*>(message, type);
    case 'b':
        return read_basic<int>(message, type) != 0;
    case 'y':
        return read_basic<std::uint8_t>(message, type);
    case 'i':
        return read_basic<std::int32_t>(message, type);
    case 'u':
        return read_basic<std::uint32_t>(message, type);
    case 't':
        return read_basic<std::uint64_t>(message, type);
    case 'd':
        return read_basic<double>(message, type);
    default:
        if (contents == nullptr) { // a type that only a later daemon uses
            check(sd_bus_message_skip(message, nullptr));
            return nullptr;
        }
    }

    const bool is_dictionary = type == 'a' && contents[0] == '{';
    json result = is_dictionary ? json::object() : json::array();
    check(sd_bus_message_enter_container(message, type, contents));
    while (check(sd_bus_message_at_end(message, 0)) == 0) {
        json item = read_value(message);
        if (is_dictionary) {
            const std::string key = item[0].is_string() ? item[0].get<std::string>() : item[0].dump();
            result[key] = std::move(item[1]);
        } else {
            result.push_back(std::move(item));
        }
    }
    check(sd_bus_message_exit_container(message));
    return type == 'v' ? result[0] : result;
}

DisplayInfo to_display(const json& interfaces) {
    json properties = interfaces.at(display_interface);
    if (interfaces.contains(keypad_interface))
        properties.update(interfaces.at(keypad_interface));
    DisplayInfo info;
    for_each_property(info, [&](const char* name, auto& member, std::string_view /*json_name*/) {
        if (properties.contains(name))
            properties.at(name).get_to(member);
    });
    info.simulated = interfaces.contains(simulation_interface);
    return info;
}

BusHandle connect(bool user) {
    try {
        return open_bus(user);
    } catch (const std::system_error& error) {
        throw std::runtime_error(fmt::format("{}; {}", error.what(),
                                             user ? "check DBUS_SESSION_BUS_ADDRESS, or leave out --user"
                                                  : "start it with: sudo systemctl start dbus"));
    }
}

} // namespace

Client::Client(bool user) : user_(user), bus_(connect(user)) {}

std::string Client::daemon() {
    sd_bus_message* reply = nullptr;
    const int result = sd_bus_call_method(bus(), "org.freedesktop.DBus", "/org/freedesktop/DBus",
                                          "org.freedesktop.DBus", "GetNameOwner", nullptr, &reply, "s", bus_name);
    const MessageHandle reply_owner{reply};
    if (result == -ENXIO)
        return "";
    check(result, "the bus has gone away");
    return read_basic<const char*>(reply, 's');
}

/// The first call sets `limit`.
bool Client::wait_for_daemon(Time& limit) {
    constexpr std::chrono::seconds patience{15};
    if (limit == never) {
        limit = std::chrono::steady_clock::now() + patience;
        note(fmt::format("segmentd is away; waiting up to {} s for it", patience.count()));
    }
    while (std::chrono::steady_clock::now() < limit) {
        std::this_thread::sleep_for(100ms);
        if (!daemon().empty())
            return true;
    }
    return false;
}

ManagerInfo Client::manager() {
    const MessageHandle call = begin(manager_path, "org.freedesktop.DBus.Properties", "GetAll");
    check(sd_bus_message_append(call.get(), "s", manager_interface));
    const json properties = read_value(send(call).get());
    return {properties.at("Version"), properties.at("RealTime")};
}

std::vector<DisplayInfo> Client::displays() {
    const json objects =
        read_value(send(begin(manager_path, "org.freedesktop.DBus.ObjectManager", "GetManagedObjects")).get());
    std::vector<DisplayInfo> result;
    for (const json& interfaces : objects)
        if (interfaces.contains(display_interface))
            result.push_back(to_display(interfaces));
    return result;
}

std::vector<DisplayInfo> Client::displays(const std::vector<std::string>& names) {
    std::vector<DisplayInfo> all = displays();
    std::vector<std::string> known;
    known.reserve(all.size());
    for (const DisplayInfo& display : all)
        known.push_back(display.name);

    std::vector<DisplayInfo> chosen;
    for (const std::string& name : names) {
        const auto found = std::find(known.begin(), known.end(), name);
        if (found == known.end())
            throw std::runtime_error(fmt::format("there is no display {}{}; {}", quote(name), did_you_mean(name, known),
                                                 known.empty() ? "none is configured: add one to " SEGMENTD_CONFIG_FILE
                                                                 ", then run: segmentctl reload"
                                                               : "the displays are: " + join(known)));
        chosen.push_back(all[static_cast<std::size_t>(found - known.begin())]);
    }
    return names.empty() ? all : chosen;
}

NotificationMessages Client::notification_messages(const DisplayInfo& display) {
    if (display.notifications.empty())
        return {};
    const MessageHandle call = begin(display_path(display.name), "org.freedesktop.DBus.Properties", "Get");
    check(sd_bus_message_append(call.get(), "ss", display_interface, "NotificationMessages"));
    try {
        return read_value(send(call).get()).get<NotificationMessages>();
    } catch (const BusError& error) {
        if (error.name() != SD_BUS_ERROR_UNKNOWN_PROPERTY)
            throw;
        return {};
    }
}

void Client::reload() {
    send(begin(manager_path, manager_interface, "Reload"));
}

void Client::set_scroll_ms(const DisplayInfo& display, std::uint32_t ms) {
    const MessageHandle call = begin(display_path(display.name), "org.freedesktop.DBus.Properties", "Set");
    check(sd_bus_message_append(call.get(), "ssv", display_interface, "ScrollMs", "u", ms));
    send(call);
}

void Client::sync_patiently(const DisplayInfo& display) {
    patiently([&] {
        try {
            call(display, "Sync");
        } catch (const BusError& error) {
            if (error.name() != display_failed_error)
                throw;
            call(display, "Sync"); // a display that is being stopped gives the same error, but only once
        }
    });
}

std::uint32_t Client::test_leds(const DisplayInfo& display, const Levels& levels) {
    const MessageHandle message = begin(display, "TestLeds");
    check(sd_bus_message_append_array(message.get(), 'y', levels.data(), levels.size()));
    check(sd_bus_message_append(message.get(), "u", 0U));
    return read_basic<std::uint32_t>(send(message).get(), 'u');
}

std::vector<std::string> Client::pressed(const DisplayInfo& display) {
    return read_value(send(begin(display_path(display.name), keypad_interface, "GetPressed")).get());
}

std::vector<double> Client::look(const DisplayInfo& display) {
    const MessageHandle message = begin(display_path(display.name), simulation_interface, "Look");
    check(sd_bus_message_append(message.get(), "u", static_cast<std::uint32_t>(look_time.count())));
    return read_value(send(message).get());
}

void Client::set_key(const std::string& display, const std::string& key, bool down) {
    const MessageHandle message = begin(display_path(display), simulation_interface, "SetKey");
    check(sd_bus_message_append(message.get(), "sb", key.c_str(), down ? 1 : 0));
    send(message);
}

MessageHandle Client::begin(const DisplayInfo& display, const char* method) {
    return begin(display_path(display.name), display_interface, method);
}

MessageHandle Client::begin(const std::string& path, const char* interface, const char* method) {
    return acquire<MessageHandle>("the bus has gone away", [&](auto out) {
        return sd_bus_message_new_method_call(bus_.get(), out, bus_name, path.c_str(), interface, method);
    });
}

MessageHandle Client::send(const MessageHandle& call) {
    check(sd_bus_message_set_auto_start(call.get(), start_daemon_ ? 1 : 0));
    sd_bus_error error{};
    const Handle<sd_bus_error, sd_bus_error_free> error_owner{&error};
    sd_bus_message* reply = nullptr;
    if (sd_bus_call(bus_.get(), call.get(), 0, &error, &reply) < 0)
        fail(error);
    return MessageHandle{reply};
}

void Client::fail(const sd_bus_error& error) const {
    const std::string name = error.name != nullptr ? error.name : "";
    const std::string message = error.message != nullptr ? error.message : name;
    if (name == SD_BUS_ERROR_SERVICE_UNKNOWN || name == SD_BUS_ERROR_NAME_HAS_NO_OWNER)
        throw DaemonAway(name, user_ ? "segmentd is not running on the session bus; start it with: segmentd --user"
                                     : "segmentd is not running; start it with: sudo systemctl start segmentd");
    if (name == SD_BUS_ERROR_ACCESS_DENIED && !message.starts_with("notification"))
        throw BusError(
            name, "permission denied: only root and the gpio group may change displays or listen to keys; join it with "
                  "\"sudo usermod -aG gpio $USER\", then log in again");
    if (name == SD_BUS_ERROR_NO_REPLY || name == SD_BUS_ERROR_TIMEOUT ||
        name == "org.freedesktop.DBus.Error.TimedOut" || name.starts_with("org.freedesktop.systemd1.") ||
        name.starts_with("org.freedesktop.DBus.Error.Spawn."))
        throw DaemonAway(
            name,
            fmt::format("segmentd is not running or does not answer ({}); see: systemctl status segmentd", message));
    throw BusError(name, message);
}

} // namespace segmentd
