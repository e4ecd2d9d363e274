#pragma once

#include "bus/handlers.hpp"
#include "display/messages/message_keys.hpp"

#include <map>
#include <tuple>
#include <vector>

namespace segmentd::bus {

/// The D-Bus signature of a C++ type, and how to append a value of it to a message.
template <typename T>
struct BusType;

template <typename T>
void append_value(sd_bus_message* message, const T& value) {
    BusType<T>::write(message, value);
}

template <char code, typename OnTheWire>
struct BasicBusType {
    static std::string signature() { return {code}; }
    static void write(sd_bus_message* message, OnTheWire value) {
        check(sd_bus_message_append_basic(message, code, &value));
    }
    static OnTheWire read(sd_bus_message* message) { return read_basic<OnTheWire>(message, code); }
};

// clang-format off
template <> struct BusType<bool> : BasicBusType<'b', int> {};
template <> struct BusType<std::uint8_t> : BasicBusType<'y', std::uint8_t> {};
template <> struct BusType<std::int32_t> : BasicBusType<'i', std::int32_t> {};
template <> struct BusType<std::uint32_t> : BasicBusType<'u', std::uint32_t> {};
template <> struct BusType<std::uint64_t> : BasicBusType<'t', std::uint64_t> {};
// clang-format on

template <>
struct BusType<std::string> {
    static std::string signature() { return "s"; }
    static void write(sd_bus_message* message, const std::string& text) { append(message, "s", text.c_str()); }
};

template <typename Item>
struct BusType<std::vector<Item>> {
    static std::string signature() { return 'a' + BusType<Item>::signature(); }
    static void write(sd_bus_message* message, const std::vector<Item>& items) {
        const std::string item_signature = BusType<Item>::signature();
        if constexpr (std::is_integral_v<Item>)
            check(sd_bus_message_append_array(message, item_signature[0], items.data(), items.size() * sizeof(Item)));
        else
            append_array(message, item_signature.c_str(), items,
                         [&](const Item& item) { append_value(message, item); });
    }
};

template <typename... Members>
struct BusType<std::tuple<Members...>> {
    static std::string contents() { return (BusType<Members>::signature() + ...); }
    static std::string signature() { return '(' + contents() + ')'; }
    static void write(sd_bus_message* message, const std::tuple<Members...>& tuple) {
        check(sd_bus_message_open_container(message, 'r', contents().c_str()));
        std::apply([&](const Members&... members) { (append_value(message, members), ...); }, tuple);
        check(sd_bus_message_close_container(message));
    }
};

template <typename Value>
struct BusType<std::map<std::string, Value>> {
    static std::string contents() { return 's' + BusType<Value>::signature(); }
    static std::string signature() { return "a{" + contents() + '}'; }
    static void write(sd_bus_message* message, const std::map<std::string, Value>& map) {
        append_array(message, signature().substr(1).c_str(), map, [&](const auto& entry) {
            check(sd_bus_message_open_container(message, 'e', contents().c_str()));
            append_value(message, entry.first);
            append_value(message, entry.second);
            check(sd_bus_message_close_container(message));
        });
    }
};

/// As Show takes it.
template <>
struct BusType<display::Message> {
    static std::string signature() { return "a{sv}"; }
    static void write(sd_bus_message* message, const display::Message& shown);
};

} // namespace segmentd::bus
