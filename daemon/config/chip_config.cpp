#include "config/chip_config.hpp"

#include "base/strings.hpp"
#include "config/i2c_config.hpp"
#include "config/key_config.hpp"
#include "config/modules.hpp"

#include <fmt/ranges.h>

namespace segmentd::config {
namespace {

using chips::Setting;

unsigned read_word(const Value& value, const Setting& setting) {
    const std::vector<std::string> words{setting.words.begin(), setting.words.end()};
    return static_cast<unsigned>(std::ranges::find(words, value.choice(words)) - words.begin());
}

unsigned read_order(const Value& value, const Setting& setting) {
    const std::string allowed = fmt::format(R"(["{0}", "{1}"] or ["{1}", "{0}"])", setting.words[0], setting.words[1]);
    const std::vector<Value> items = value.items(allowed);
    if (items.size() != 2 || read_word(items[0], setting) == read_word(items[1], setting))
        value.refuse(allowed);
    return 1 + read_word(items[0], setting);
}

double read_setting(const Value& value, const Setting& setting) {
    if (setting.type == Setting::Type::word)
        return read_word(value, setting);
    if (setting.type == Setting::Type::order)
        return read_order(value, setting);
    if (setting.type == Setting::Type::flag)
        return value.boolean() ? 1 : 0;
    if (setting.type == Setting::Type::number)
        return value.number(setting.lowest, setting.highest);
    if (setting.choices.empty())
        return value.count(static_cast<unsigned>(setting.lowest), static_cast<unsigned>(setting.highest));
    const double number = value.number();
    if (std::find(setting.choices.begin(), setting.choices.end(), number) == setting.choices.end())
        value.refuse(fmt::format("one of {}", fmt::join(setting.choices, ", ")));
    return number;
}

constexpr const char* any_line = R"(a line's name such as "GPIO17", a number such as 17, or "LABEL:OFFSET")";

std::string read_gpiochip(const Value& table) {
    const auto value = table.find("gpiochip");
    if (!value)
        return "";
    return std::string{trim(value->string("a label, name or path in quotes, such as \"pinctrl-rp1\"; a chip's number "
                                          "alone changes between kernels"))};
}

/// One line, or a list of at most so many.
std::vector<gpio::LineSpec> read_lines(const Value& value, const std::string& gpiochip, unsigned most,
                                       const std::string& allowed) {
    const std::vector<Value> items = value.is_array() ? value.items() : std::vector{value};
    if (items.empty() || items.size() > most)
        value.refuse(allowed);
    std::vector<gpio::LineSpec> lines;
    for (const Value& item : items) {
        const auto line = gpio::LineSpec::parse(
            item.is_integer() ? std::to_string(item.count(0, 65535)) : item.string(any_line), gpiochip);
        if (!line)
            item.refuse(any_line);
        lines.push_back(*line);
    }
    return lines;
}

/// Each pin has a line for each chip, or one for all.
std::vector<gpio::Pin> read_pins(const Value& table, const std::vector<chips::PinRole>& roles) {
    const std::string gpiochip = read_gpiochip(table);
    const std::string allowed = fmt::format("a line, or a list with one for each of up to {} chips", engine::max_chips);
    std::vector<std::vector<gpio::LineSpec>> lines;
    std::size_t count = 1;
    for (const auto& role : roles) {
        lines.push_back(read_lines(table.required(role.name, any_line), gpiochip, engine::max_chips, allowed));
        count = std::max(count, lines.back().size());
    }

    std::vector<gpio::Pin> pins;
    for (unsigned chip = 0; chip < count; ++chip) {
        for (std::size_t i = 0; i < roles.size(); ++i) {
            const chips::PinRole& role = roles[i];
            if (lines[i].size() != count && (lines[i].size() != 1 || !role.shareable))
                table.required(role.name).fail(
                    fmt::format("the display has {} chips, so give a list of {} lines{}", count, count,
                                role.shareable ? ", or one for all" : "; they cannot share this one"));
            pins.push_back({std::string{role.name}, lines[i][chip % lines[i].size()], role.idle_level, role.shareable,
                            role.use, chip});
        }
    }
    return pins;
}

/// Adds the lines of one list to the pins, and their number to the settings.
void read_led_lines(const Value& table, const chips::LineList& list, Chips& chips) {
    if (chips.setup.chips > 1)
        table.fail("a display has one chain of these chips; give each pin one line, and set chain or registers");
    if (!list.required && !table.find(list.name))
        return;
    const std::string allowed = fmt::format("a list of up to {} lines, such as [22, 27, 17, 24]", list.most);
    const Value value = table.required(list.name, allowed);
    const std::vector<gpio::LineSpec> lines = read_lines(value, read_gpiochip(table), list.most, allowed);
    const bool dark_level = !chips.setup.settings.flag(list.on_level);
    for (unsigned place = 0; place < lines.size(); ++place)
        chips.pins.push_back(
            {.name = std::string{list.name}, .line = lines[place], .idle_level = dark_level, .place = place});
    chips.setup.settings.values[list.name] = static_cast<double>(lines.size());
}

void check_settings(const Value& table, const engine::ChannelSetup& setup) {
    if (!setup.chip->check)
        return;
    if (const auto objection = setup.chip->check(setup.settings))
        table.find(objection->key).value_or(table).fail(objection->problem);
}

} // namespace

// Another chip with a similar name is seldom compatible, so only a slip of the fingers gets a suggestion.
std::string read_chip_name(const Value& value) {
    std::string typed = lower_case(trim(value.string("a chip's name in quotes, such as \"aip1616\"")));
    if (chips::find(typed) != nullptr)
        return typed;
    std::string letters = typed;
    std::erase_if(letters, [](char letter) { return letter == '-' || letter == '_' || letter == ' '; });
    std::vector<std::string> names;
    std::string hint;
    for (const chips::Chip& chip : chips::table()) {
        for (const std::string_view name : chip.names) {
            names.emplace_back(name);
            if (std::ranges::is_permutation(name, letters) && (hint.empty() || name == letters))
                hint = fmt::format(" (did you mean {}?)", quote(name));
        }
    }
    for (const Module& module : modules())
        if (module.name == typed)
            value.fail(fmt::format("{0} is a module; write module = {0}", quote(typed)));
    value.fail(fmt::format("{} is unknown{}; use one of {} (a chip with a similar name is seldom compatible)",
                           quote(typed), hint, join(names)));
}

std::vector<std::string> line_keys(const chips::Chip& chip) {
    std::vector<std::string> keys;
    for (const chips::PinRole& pin : chip.keys.size() != 0 ? chip.pins_with_keys : chip.pins)
        keys.emplace_back(pin.name);
    for (const chips::LineList& list : chip.led_lines)
        keys.emplace_back(list.name);
    if (chip.i2c)
        keys.insert(keys.end(), {"i2c", "address"});
    return keys;
}

Chips read_chips(const Value& table, const chips::Chip& chip) {
    engine::ChannelSetup setup{&chip, chip.default_settings()};
    for (const Setting& setting : chip.settings)
        if (const auto value = table.find(setting.key))
            setup.settings.values[setting.key] = read_setting(*value, setting);
    setup.settings.keys = reads_keys(table);
    const auto refresh = table.find("refresh-ms");
    setup.refresh_period = std::chrono::milliseconds{refresh ? refresh->count(0, 3'600'000) : 1000};
    if (const auto value = table.find("active-low"))
        setup.active_low = value->boolean();

    std::vector<gpio::Pin> pins = read_pins(table, setup.settings.keys ? chip.pins_with_keys : chip.pins);
    if (setup.active_low &&
        std::any_of(pins.begin(), pins.end(), [](const gpio::Pin& pin) { return pin.use == gpio::Use::two_way; }))
        table.required("active-low")
            .fail("this chip also drives the data line, which an inverter cannot let go of; use a level shifter that "
                  "does not invert");
    setup.chips = pins.empty() ? 1 : pins.back().chip + 1;

    Chips chips{std::move(setup), std::move(pins)};
    if (chip.i2c) {
        chips.targets = read_i2c_targets(table, *chip.i2c);
        chips.setup.chips = static_cast<unsigned>(chips.targets.size());
    }
    for (const chips::LineList& list : chip.led_lines)
        read_led_lines(table, list, chips);
    check_settings(table, chips.setup);
    if (const unsigned grids = chips.setup.geometry().grids; grids > max_grids)
        table.fail(
            fmt::format("these chips have {} grids, and the limit is {}; make two displays of them", grids, max_grids));
    return chips;
}

} // namespace segmentd::config
