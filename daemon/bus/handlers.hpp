#pragma once

#include "sdbus.hpp"

#include <algorithm>
#include <functional>

namespace segmentd::bus {

/// Turns the exception in flight into a D-Bus error.
int refuse(sd_bus_error* error) noexcept;

template <typename>
struct OwnerOf;
template <typename Result, typename Owner>
struct OwnerOf<Result Owner::*> {
    using Type = Owner;
};

/// Calls the function or member function `handle` with the message, and lets no exception into C.
template <auto handle>
int method(sd_bus_message* message, [[maybe_unused]] void* object, sd_bus_error* error) noexcept {
    try {
        if constexpr (std::is_pointer_v<decltype(handle)>)
            handle(message);
        else
            std::invoke(handle, static_cast<typename OwnerOf<decltype(handle)>::Type*>(object), message);
        return 1;
    } catch (...) {
        return refuse(error);
    }
}

/// As method(), for a signal or a filter, where other handlers must get the message too.
template <auto handle>
int observer(sd_bus_message* message, void* object, sd_bus_error* error) noexcept {
    return std::min(method<handle>(message, object, error), 0);
}

/// As method(), for getters, which append to the message, and setters, which read from it.
template <auto handle>
int property(sd_bus* /*bus*/, const char* /*path*/, const char* /*interface*/, const char* /*name*/,
             sd_bus_message* message, void* object, sd_bus_error* error) noexcept {
    return method<handle>(message, object, error);
}

template <typename... Values>
void append(sd_bus_message* message, const char* signature, Values... values) {
    check(sd_bus_message_append(message, signature, values...));
}

/// Appends an array of `signature`, calling `append_item` for each of `items`.
template <typename Items, typename AppendItem>
void append_array(sd_bus_message* message, const char* signature, const Items& items, AppendItem append_item) {
    check(sd_bus_message_open_container(message, 'a', signature));
    for (const auto& item : items)
        append_item(item);
    check(sd_bus_message_close_container(message));
}

template <typename... Values>
void reply(sd_bus_message* call, const char* signature = "", Values... values) {
    check(sd_bus_reply_method_return(call, signature, values...));
}

/// For a reply that `fill` has to append piece by piece.
template <typename Fill>
void reply_with(sd_bus_message* call, Fill fill) {
    const auto answer =
        acquire<MessageHandle>("D-Bus", [&](auto out) { return sd_bus_message_new_method_return(call, out); });
    fill(answer.get());
    check(sd_bus_send(nullptr, answer.get(), nullptr));
}

SlotHandle publish(sd_bus* bus, const std::string& path, const char* interface, const sd_bus_vtable* vtable,
                   void* object);

// The bus policy decides who may call, so sd-bus is told not to ask for privilege as well.
inline constexpr auto open_to_policy = SD_BUS_VTABLE_UNPRIVILEGED;
inline constexpr auto constant = SD_BUS_VTABLE_PROPERTY_CONST;
inline constexpr auto signalled = SD_BUS_VTABLE_PROPERTY_EMITS_CHANGE;

} // namespace segmentd::bus
