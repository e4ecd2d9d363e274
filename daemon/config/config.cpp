#include "config/config.hpp"

#include "base/strings.hpp"
#include "config/chip_config.hpp"
#include "config/i2c_config.hpp"
#include "config/modules.hpp"
#include "config/wiring_config.hpp"
#include "names.hpp"

#include <algorithm>

#include <fmt/core.h>

namespace segmentd::config {
namespace {

std::vector<std::string> keys_for(const chips::Chip& chip) {
    std::vector<std::string> keys{"chip", "module"};
    for (const std::string& key : line_keys(chip))
        keys.push_back(key);
    if (chip.keys.size() != 0)
        keys.emplace_back("keys");
    keys.insert(keys.end(), {"gpiochip", "digits", "segments", "common-anode", "matrix", "stack", "upside-down", "leds",
                             "glyphs", "fields"});
    for (std::string& key : content_keys())
        keys.push_back(std::move(key));
    keys.insert(keys.end(), {"refresh-ms", "active-low", "on-exit"});
    if (chip.i2c) {
        std::erase(keys, "gpiochip");
        std::erase(keys, "active-low");
    }
    keys.emplace_back("exit-text");
    for (const auto& setting : chip.settings)
        keys.emplace_back(setting.key);
    return keys;
}

std::vector<std::string> keys_for_any_chip() {
    std::vector<std::string> keys;
    for (const auto& chip : chips::table())
        for (auto& key : keys_for(chip))
            if (std::find(keys.begin(), keys.end(), key) == keys.end())
                keys.push_back(std::move(key));
    return keys;
}

void check_keys_suit_chip(const Value& table, const DisplayConfig& display) {
    const std::vector<std::string> keys = keys_for(*display.setup.chip);
    for (const std::string& key : keys_for_any_chip())
        if (const auto value = table.find(key); value && std::find(keys.begin(), keys.end(), key) == keys.end())
            value->fail(fmt::format("the {} has no such setting; allowed are {}", display.chip_name, join(keys)));
    // On a driver chip this key exchanges grids and segments. Here the owner means the polarity, which it leaves alone.
    if (!display.setup.chip->led_lines.empty() && table.flag("common-anode"))
        table.required("common-anode")
            .fail(R"(here the levels that light say this; for common anodes, write segments-on = "low" and )"
                  R"(grids-on = "high" instead, or grids-on = "low" if the digits have transistors)");
    // As modules label their pins.
    for (const auto& [label, key] :
         {std::pair{"dio", "data"}, {"din", "data"}, {"sda", "data"}, {"scl", "clk"}, {"cs", "stb"}, {"load", "stb"}})
        if (const auto value = table.find(label); value && !display.setup.chip->i2c)
            value->fail(fmt::format("unknown key; that pin is called {} here", key));
    refuse_keys_of_show(table);
    table.allow_only(keys);
}

ChipRow chip_row(const engine::ChannelSetup& setup) {
    const unsigned count = setup.chip_count();
    const Geometry each{setup.geometry().grids / count, setup.geometry().segments};
    return {count, each, setup.chip->usual_digits, setup.chip->led_levels != 2};
}

/// The display's table with its module's keys beneath, as for a display of so many grids.
Value with_module(const Value& table, unsigned grids) {
    const auto value = table.find("module");
    if (!value)
        return table;
    if (const std::string name = lower_case(value->string("a module's name in quotes")); chips::find(name) != nullptr)
        value->fail(
            fmt::format("{0} is a chip; write chip = {0}, or choose a module from segmentd --list-chips", quote(name)));
    std::vector<std::string> names;
    for (const Module& module : modules())
        names.emplace_back(module.name);
    const auto index = std::find(names.begin(), names.end(), value->choice(names)) - names.begin();
    const Module& module = modules()[static_cast<std::size_t>(index)];
    return table.with_defaults(module.expand(std::max(grids / module.grids, 1U)), *value);
}

DisplayConfig read_display(const Value& written) {
    if (!written.is_table())
        written.fail("this key must be in a display's own section, such as [display.clock]");
    Value table = with_module(written, 0);
    DisplayConfig display;
    display.name = checked_name(table);
    // A misspelt "chip" is better reported as that than as missing.
    if (!table.find("chip"))
        table.allow_only(keys_for_any_chip());
    display.chip_name = read_chip_name(table.required("chip", "a chip or a module that segmentd --list-chips shows"));
    if (const auto module = written.find("module"))
        display.module_name = lower_case(trim(module->string("a module's name in quotes")));
    const chips::Chip& chip = *chips::find(display.chip_name);
    display.setup.chip = &chip;
    check_keys_suit_chip(table, display);

    auto [setup, pins, targets] = read_chips(table, chip);
    display.setup = std::move(setup);
    display.pins = std::move(pins);
    display.targets = std::move(targets);
    table = with_module(written, display.setup.geometry().grids);
    display.wiring = read_wiring(table, chip_row(display.setup));
    display.keys = read_key_names(table, display.setup.key_matrix());
    display.initial = read_initial(table, display.wiring);
    display.preferences = read_preferences(table, display.wiring);
    if (const auto value = table.find("exit-text"); value && !display.setup.keeps_picture())
        value->fail("this display does not scan by itself, so nothing can be left showing; remove the key");
    display.exit_text = read_exit_text(table, display.wiring, display.preferences);
    if (const auto value = table.find("on-exit")) {
        display.keep_on_exit = value->choice({"blank", "keep"}) == "keep";
        if (display.exit_text)
            value->fail("exit-text already says what is left showing; remove one of the two");
        if (display.keep_on_exit && !display.setup.keeps_picture())
            value->refuse(fmt::format("\"blank\", since the {} does not scan by itself", display.chip_name));
    }
    return display;
}

/// Checks the last display against itself and those before it.
void check_conflicts(const Value& table, const std::vector<DisplayConfig>& displays) {
    const DisplayConfig& display = displays.back();
    for (const DisplayConfig& other : displays) {
        if (&other != &display && display_path(other.name) == display_path(display.name))
            table.fail(fmt::format("this name and {} make the same D-Bus path; rename one", quote(other.name)));
        if (&other != &display)
            check_targets_are_free(table, display.targets, other.name, other.targets);

        for (const gpio::Pin& pin : display.pins) {
            for (const gpio::Pin& used : other.pins) {
                if (&used == &pin)
                    break;
                if (used.line.identity() != pin.line.identity())
                    continue;
                const std::string objection = gpio::objection_to_sharing({other.name, used, other.setup.active_low},
                                                                         {display.name, pin, display.setup.active_low});
                if (!objection.empty())
                    table.required(pin.name).fail(fmt::format("the line {} {}", pin.line.to_string(), objection));
            }
        }
    }
}

/// One D-Bus reply lists the LEDs behind every name of every display, and the bus drops a sender whose message is too
/// long.
void check_named_leds(const Value& table, const std::vector<DisplayConfig>& displays) {
    constexpr std::size_t most_named_leds = 1'000'000;
    std::size_t count = 0;
    for (const DisplayConfig& display : displays)
        for (const auto& [name, leds] : display.wiring.named())
            count += leds.size();
    if (count > most_named_leds)
        table.fail(fmt::format("the names in leds now stand for more than {} LEDs in all, which is the limit for the "
                               "whole file; use fewer or smaller groups",
                               most_named_leds));
}

engine::RealTimeOptions read_realtime(const Value& table) {
    table.allow_only({"priority", "cpu"});
    engine::RealTimeOptions options;
    if (const auto value = table.find("priority"))
        options.priority = static_cast<int>(value->count(0, 99));
    if (const auto value = table.find("cpu"))
        options.cpu = value->count(0, CPU_SETSIZE - 1);
    return options;
}

Config read_config(const Value& root) {
    if (const auto stray = root.find(root.find("module") ? "module" : "chip"))
        stray->fail("this key must be in a display's section; put a line such as [display.clock] above it");
    for (const Value& section : root.members()) {
        if (section.key() == "display" && !section.is_table())
            section.refuse("a section for each display, such as [display.clock]");
        if (section.key() != "display" && section.key() != "realtime" && section.is_table() &&
            (section.find("chip") || section.find("module")))
            section.fail(fmt::format("unknown section; write [display.{}]", printable(section.key())));
    }
    root.allow_only({"display", "realtime"});

    Config config;
    if (const auto table = root.find("realtime")) {
        config.realtime = read_realtime(*table);
        config.cpu_line = table->find("cpu").value_or(*table).line();
    }
    const auto displays = root.find("display");
    for (const Value& table : displays ? displays->members() : std::vector<Value>{}) {
        if (config.displays.size() == engine::max_channels)
            table.fail(fmt::format("there are more than {} displays, which is the limit", engine::max_channels));
        config.displays.push_back(read_display(table));
        check_conflicts(table, config.displays);
        check_named_leds(table, config.displays);
    }
    return config;
}

/// Throws the hint for the whole line, or what would still be wrong with the line once it had its quotes.
[[noreturn]] void throw_best_hint(Value::MissingQuotes hint, const std::string& file) {
    constexpr unsigned most_mendings = 20;
    std::string text{hint.mended()};
    for (unsigned round = 0; round < most_mendings; ++round) {
        try {
            read_config(Value::parse(text, file));
            break;
        } catch (const Value::MissingQuotes& next) {
            text = next.mended();
            hint = next.line == hint.line ? next : hint;
        } catch (const Error& error) {
            if (error.line == hint.line)
                throw;
            break;
        }
    }
    throw Value::MissingQuotes{hint};
}

} // namespace

const DisplayConfig* Config::find(const std::string& name) const {
    const auto found = std::ranges::find(displays, name, &DisplayConfig::name);
    return found != displays.end() ? &*found : nullptr;
}

Config parse(std::string_view bytes, const std::string& file) {
    if (bytes.size() > max_file_bytes)
        throw Error(fmt::format("{}: the file is larger than 1 MiB, which is the limit", printable(file)));
    try {
        return read_config(Value::parse(bytes, file));
    } catch (const Value::MissingQuotes& hint) {
        throw_best_hint(hint, file);
    }
}

std::string one_of_each_chip() {
    std::string text;
    unsigned line = 2;
    for (const auto& chip : chips::table()) {
        if (chip.needs_led_lines())
            continue;
        text += fmt::format("[display.{0}]\nchip = \"{0}\"\n", chip.names[0]);
        for (const auto& pin : chip.pins)
            text += fmt::format("{} = {}\n", pin.name, line++);
    }
    return text;
}

} // namespace segmentd::config
