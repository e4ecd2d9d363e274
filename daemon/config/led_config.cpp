#include "config/led_config.hpp"

#include "base/strings.hpp"
#include "config/wiring_config.hpp"

#include <algorithm>
#include <bitset>

#include <fmt/core.h>

namespace segmentd::config {
namespace {

constexpr std::size_t most_groups = 256;

constexpr const char* any_leds =
    "[grid, segment], or for a group a list of those or of other LEDs' names; three are red, green and blue";

// Numbers may be in quotes too.
bool is_list_of_names(const Value& value) {
    const std::vector<Value> items = value.items(any_leds);
    return !items.empty() && items[0].is_string() && !parse_unsigned(trim(items[0].string()));
}

Leds read_places(const Value& value, const LedUses& uses) {
    std::vector<Value> places = value.items(any_leds);
    if (places.empty() || !places[0].is_array())
        places = {value};
    Leds leds;
    for (const Value& place : places)
        leds.push_back(uses.read_led(place));
    return leds;
}

/// Nothing while one of its members is a group that has yet to be read.
std::optional<Leds> read_group(const Value& group, const display::NamedLeds& named,
                               const std::vector<std::string>& names) {
    Leds leds;
    std::bitset<max_grids * max_segments> is_member;
    for (const Value& item : group.items()) {
        const std::string name = item.string("an LED's name in quotes, like the first of this list");
        const auto member = named.find(name);
        if (member == named.end() && std::ranges::find(names, name) != names.end())
            return std::nullopt;
        if (member == named.end())
            item.fail(fmt::format("there is no LED named {}{}; the display has {}", quote(name),
                                  did_you_mean(name, names), join(names)));
        for (const unsigned led : member->second) {
            if (is_member[led])
                item.fail(fmt::format("{} brings an LED into the group a second time", quote(name)));
            is_member[led] = true;
            leds.push_back(led);
        }
    }
    return leds;
}

void add_groups(std::vector<Value> groups, display::NamedLeds& named) {
    if (groups.size() > most_groups)
        groups.back().fail(fmt::format("there are more than {} groups of names, which is the limit", most_groups));
    std::vector<std::string> names = keys_of(named);
    for (const Value& group : groups)
        names.push_back(checked_name(group));
    while (!groups.empty()) {
        std::vector<Value> waiting;
        for (const Value& group : groups) {
            if (auto leds = read_group(group, named, names))
                named[group.key()] = std::move(*leds);
            else
                waiting.push_back(group);
        }
        if (waiting.size() == groups.size())
            groups.front().fail("this group contains itself, or a group that does");
        groups = std::move(waiting);
    }
}

} // namespace

display::NamedLeds read_named_leds(const Value& table, LedUses& uses) {
    display::NamedLeds named;
    const auto add = [&](const Value& member) {
        for (const unsigned led : read_places(member, uses)) {
            uses.use_for_name(member, led);
            named[checked_name(member)].push_back(led);
        }
    };
    const auto leds = table.find("leds");
    std::vector<Value> groups;
    for (const Value& member : leds ? leds->members() : std::vector<Value>{}) {
        if (is_list_of_names(member))
            groups.push_back(member);
        else
            add(member);
    }
    // A table of one's own replaces a module's, unless it builds on names.
    if (const auto modules = table.find_default("leds"); modules && !groups.empty())
        for (const Value& member : modules->members())
            if (!leds->find(member.key()) && uses.is_free_for_name(uses.read_led(member)))
                add(member);
    add_groups(std::move(groups), named);
    return named;
}

} // namespace segmentd::config
