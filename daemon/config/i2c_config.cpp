#include "config/i2c_config.hpp"

#include "base/strings.hpp"

#include <algorithm>
#include <filesystem>

#include <fmt/core.h>

namespace segmentd::config {
namespace {

std::string read_i2c_bus(const Value& table) {
    const auto value = table.find("i2c");
    if (!value)
        return "/dev/i2c-1"; // on a Raspberry Pi's header
    if (value->is_integer())
        return fmt::format("/dev/i2c-{}", value->count(0, 65535));
    const std::string allowed = R"(a bus's number such as 1, or its path such as "/dev/i2c-1")";
    const std::string path = value->string(allowed);
    if (!path.starts_with('/') || printable(path) != path)
        value->refuse(allowed);
    return std::filesystem::path{path}.lexically_normal();
}

unsigned read_i2c_address(const Value& value, const chips::Addresses& addresses) {
    if (!value.is_integer() || value.number() < addresses.first || value.number() > addresses.last)
        value.fail(fmt::format("this is not one of the chip's addresses; use {:#x} to {:#x}, with the 0x and no "
                               "quotes, or a list of those",
                               addresses.first, addresses.last));
    return value.count(addresses.first, addresses.last);
}

} // namespace

std::vector<i2c::Target> read_i2c_targets(const Value& table, const chips::Addresses& addresses) {
    const std::string bus = read_i2c_bus(table);
    const auto value = table.find("address");
    if (!value)
        return {{bus, addresses.first}};

    std::vector<i2c::Target> targets;
    for (const Value& item : value->is_array() ? value->items() : std::vector{*value}) {
        const i2c::Target target{bus, read_i2c_address(item, addresses)};
        if (std::find(targets.begin(), targets.end(), target) != targets.end())
            item.fail(fmt::format("{:#x} is given twice; each board needs an address of its own", target.address));
        targets.push_back(target);
    }
    if (targets.empty())
        value->refuse(fmt::format("an address such as {:#x}, or a list with one for each board", addresses.first));
    return targets;
}

void check_targets_are_free(const Value& table, const std::vector<i2c::Target>& targets, const std::string& other,
                            const std::vector<i2c::Target>& others_targets) {
    const auto shared =
        std::find_first_of(targets.begin(), targets.end(), others_targets.begin(), others_targets.end());
    if (shared == targets.end())
        return;
    table.find("address").value_or(table).fail(
        fmt::format("address {:#x} on {} is already used by the display {}; set another with the board's jumpers, and "
                    "give it as address",
                    shared->address, shared->bus, quote(other)));
}

} // namespace segmentd::config
