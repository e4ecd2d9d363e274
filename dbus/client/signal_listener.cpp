#include "client/signal_listener.hpp"

#include "names.hpp"

#include <climits>

#include <fmt/core.h>

namespace segmentd {
namespace {

constexpr const char* bus_driver = "org.freedesktop.DBus";
constexpr const char* bus_gone = "the bus has gone away";

std::string_view sender_of(sd_bus_message* message) {
    const char* sender = sd_bus_message_get_sender(message);
    return sender != nullptr ? sender : "";
}

bool precedes(sd_bus_message* message, sd_bus_message* other) {
    std::uint64_t serials[2]{};
    check(sd_bus_message_get_cookie(message, &serials[0]));
    check(sd_bus_message_get_cookie(other, &serials[1]));
    return sender_of(message) == sender_of(other) && serials[0] < serials[1];
}

} // namespace

SignalListener::SignalListener(Client& client, const char* interface) : bus_(client.bus()) {
    subscribe(bus_driver, bus_driver, fmt::format(",member='NameOwnerChanged',arg0='{}'", bus_name));
    subscribe(bus_name, "org.freedesktop.DBus.ObjectManager");
    subscribe(bus_name, interface);
    daemon_ = client.daemon();
}

void SignalListener::subscribe(const char* sender, const char* interface, const std::string& conditions) {
    const std::string rule = fmt::format("type='signal',sender='{}',interface='{}'{}", sender, interface, conditions);
    const auto keep = [](sd_bus_message* message, void* self, sd_bus_error* /*error*/) noexcept {
        static_cast<SignalListener*>(self)->heard_.emplace_back(sd_bus_message_ref(message));
        return 0;
    };
    matches_.push_back(acquire<SlotHandle>("cannot listen to segmentd", [&](auto slot) {
        return sd_bus_add_match(bus_, slot, rule.c_str(), keep, this);
    }));
}

std::optional<Signal> SignalListener::next(Time deadline, pollfd other) {
    for (;;) {
        if (!heard_.empty()) {
            const MessageHandle message = std::move(heard_.front());
            heard_.pop_front();
            if (auto signal = decode(message.get()))
                return signal;
            continue;
        }
        const bool was_idle = check(sd_bus_process(bus_, nullptr), bus_gone) == 0;
        if (was_idle) {
            const bool has_more = wait(deadline, other);
            if (!has_more)
                return std::nullopt;
        }
    }
}

// sd-bus cannot check a well-known sender, and any client can send a signal of any name straight to us.
std::optional<Signal> SignalListener::decode(sd_bus_message* message) {
    const std::string_view member = sd_bus_message_get_member(message);
    check(sd_bus_message_rewind(message, 1));
    if (sender_of(message) == bus_driver && member == "NameOwnerChanged") {
        check(sd_bus_message_skip(message, "ss"));
        daemon_ = read_basic<const char*>(message, 's');
        return Signal{daemon_.empty() ? Signal::daemon_left : Signal::displays_changed};
    }
    if (sender_of(message) != daemon_ || (reply_ && precedes(message, reply_.get())))
        return std::nullopt;

    if (member == "InterfacesAdded" || member == "InterfacesRemoved")
        return Signal{Signal::displays_changed};
    const std::string path = sd_bus_message_get_path(message);
    if (member == "Finished") {
        const auto id = read_basic<std::uint32_t>(message, 'u');
        return Signal{Signal::finished, path, read_basic<const char*>(message, 's'), id};
    }
    if (member == "MessageFinished") {
        const std::string field = read_basic<const char*>(message, 's');
        const std::string page = read_basic<const char*>(message, 's');
        return Signal{Signal::message_finished, path, read_basic<const char*>(message, 's'), 0, field, page};
    }
    if (member == "Pressed")
        return Signal{Signal::pressed, path, read_basic<const char*>(message, 's')};
    if (member == "Held" || member == "Released")
        return Signal{member == "Held" ? Signal::held : Signal::released, path, read_basic<const char*>(message, 's'),
                      read_basic<std::uint32_t>(message, 'u')};
    return std::nullopt;
}

/// Whether there may be more to do on the bus.
bool SignalListener::wait(Time deadline, pollfd other) const {
    const auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline - std::chrono::steady_clock::now());
    const auto timeout_ms = static_cast<int>(std::clamp<std::int64_t>(left.count(), 0, INT_MAX));
    const int descriptor = check(sd_bus_get_fd(bus_), bus_gone);
    const auto events = static_cast<short>(check(sd_bus_get_events(bus_), bus_gone));
    pollfd files[] = {{descriptor, events, 0}, other};
    if (poll(files, 2, timeout_ms) < 0 && errno != EINTR)
        throw std::system_error(errno, std::generic_category(), "poll");
    return files[0].revents != 0 || (files[1].revents == 0 && left > 0ms);
}

} // namespace segmentd
