#include "bus/arguments.hpp"

#include "base/strings.hpp"

#include <fmt/core.h>

namespace segmentd::bus {
namespace {

// Readers stop just past a limit, so that a huge call is refused quickly.
constexpr std::size_t most_entries = 256;

/// Whether the array that is being read has no more items.
bool at_end(sd_bus_message* call) {
    return check(sd_bus_message_at_end(call, 0)) != 0;
}

template <typename Value>
std::pair<std::vector<display::Step<Value>>, std::uint32_t> read_animation(sd_bus_message* call, const char* signature,
                                                                           Value (*read_value)(sd_bus_message*)) {
    std::vector<display::Step<Value>> steps;
    check(sd_bus_message_enter_container(call, 'a', nullptr));
    while (!at_end(call)) {
        check(sd_bus_message_enter_container(call, 'r', signature));
        steps.push_back({read_value(call), read_unsigned(call)});
        check(sd_bus_message_exit_container(call));
        if (steps.size() > display::max_steps)
            return {std::move(steps), 1};
    }
    check(sd_bus_message_exit_container(call));
    return {std::move(steps), read_unsigned(call)};
}

std::optional<double> read_number(sd_bus_message* call, char type, std::string_view key) {
    const auto exactly = [&](auto whole) {
        const auto number = static_cast<double>(whole);
        if (fmt::format("{}", whole) != fmt::format("{:.0f}", number))
            throw display::InvalidArgument(
                fmt::format("{} has more digits than a number keeps; send {} as text", quote(key), whole));
        return number;
    };
    switch (type) {
    case 'y':
        return read_basic<std::uint8_t>(call, type);
    case 'n':
        return read_basic<std::int16_t>(call, type);
    case 'q':
        return read_basic<std::uint16_t>(call, type);
    case 'i':
        return read_basic<std::int32_t>(call, type);
    case 'u':
        return read_basic<std::uint32_t>(call, type);
    case 'x':
        return exactly(read_basic<std::int64_t>(call, type));
    case 't':
        return exactly(read_basic<std::uint64_t>(call, type));
    case 'd':
        return read_basic<double>(call, type);
    default:
        return std::nullopt;
    }
}

display::Variant read_variant(sd_bus_message* call, std::string_view signature, std::string_view key) {
    if (signature == "s")
        return std::string{read_text(call)};
    if (signature == "b")
        return read_flag(call);
    if (const auto number = read_number(call, signature[0], key))
        return *number;
    if (signature.size() != 2 || signature.find_first_of("ynqiuxtd") != 1)
        throw display::InvalidArgument(
            fmt::format("{} has the type {}; a key takes a string, a boolean, a number or an array of numbers",
                        quote(key), quote(signature)));
    const std::size_t most_items = key == "pixels" ? display::max_pixels : most_entries;
    std::vector<double> list;
    check(sd_bus_message_enter_container(call, 'a', nullptr));
    while (!at_end(call)) {
        if (list.size() == most_items)
            throw display::LimitExceeded(
                fmt::format("{} has more than {} items, which is the limit", quote(key), most_items));
        list.push_back(read_number(call, signature[1], key).value());
    }
    check(sd_bus_message_exit_container(call));
    return list;
}

} // namespace

std::string_view read_text(sd_bus_message* call) {
    return read_basic<const char*>(call, 's');
}

Bytes read_bytes(sd_bus_message* call) {
    const void* data = nullptr;
    std::size_t size = 0;
    check(sd_bus_message_read_array(call, 'y', &data, &size));
    return {static_cast<const std::uint8_t*>(data), size};
}

bool read_flag(sd_bus_message* call) {
    return read_basic<int>(call, 'b') != 0;
}

std::uint8_t read_level(sd_bus_message* call) {
    return read_basic<std::uint8_t>(call, 'y');
}

std::uint32_t read_unsigned(sd_bus_message* call) {
    return read_basic<std::uint32_t>(call, 'u');
}

Leds read_leds(sd_bus_message* call) {
    const void* data = nullptr;
    std::size_t size = 0;
    check(sd_bus_message_read_array(call, 'u', &data, &size));
    const auto* first = static_cast<const std::uint32_t*>(data);
    return {first, first + size / sizeof *first};
}

display::Dictionary read_dictionary(sd_bus_message* call) {
    display::Dictionary dictionary;
    check(sd_bus_message_enter_container(call, 'a', "{sv}"));
    while (dictionary.size() < most_entries && !at_end(call)) {
        check(sd_bus_message_enter_container(call, 'e', "sv"));
        const std::string_view key = read_text(call);
        const char* signature = nullptr;
        check(sd_bus_message_peek_type(call, nullptr, &signature));
        check(sd_bus_message_enter_container(call, 'v', signature));
        if (dictionary.contains(key))
            throw display::InvalidArgument(fmt::format("{} is given twice", quote(key)));
        dictionary.emplace(key, read_variant(call, signature, key));
        check(sd_bus_message_exit_container(call));
        check(sd_bus_message_exit_container(call));
    }
    return dictionary;
}

std::pair<display::LevelSteps, std::uint32_t> read_level_steps(sd_bus_message* call) {
    return read_animation(call, "yu", read_level);
}

std::pair<display::GroupSteps, std::uint32_t> read_group_steps(sd_bus_message* call) {
    return read_animation(call, "ayu", read_bytes);
}

} // namespace segmentd::bus
