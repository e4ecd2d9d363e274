#include "state/state_format.hpp"

#include "base/strings.hpp"
#include "config/document.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include <fmt/ranges.h>

namespace segmentd::state {
namespace {

using config::Value;
using display::Source;
using display::Step;

// In the order of Message::Kind.
std::vector<std::string> kind_names() {
    return {"none", "text", "number", "clock"};
}

std::span<const std::uint8_t> bytes_of(const std::uint8_t& level) {
    return {&level, 1};
}

std::span<const std::uint8_t> bytes_of(const Levels& levels) {
    return levels;
}

std::string to_hex(std::span<const std::uint8_t> bytes) {
    std::string text;
    for (const std::uint8_t byte : bytes)
        text.append({"0123456789abcdef"[byte >> 4], "0123456789abcdef"[byte & 15]});
    return text;
}

bool from_hex(std::string_view text, std::span<std::uint8_t> bytes) {
    if (text.size() != 2 * bytes.size())
        return false;
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        const char* digits = &text[2 * i];
        if (std::from_chars(digits, digits + 2, bytes[i], 16).ptr != digits + 2)
            return false;
    }
    return true;
}

bool from_hex(std::string_view text, std::uint8_t& level) {
    return from_hex(text, {&level, 1});
}

template <typename Animation>
std::string write_steps(const Animation& animation) {
    std::string text = fmt::format("start-ns = {}\nrepeat = {}\nsteps = \"",
                                   animation.timeline.start().time_since_epoch().count(), animation.timeline.repeat());
    for (const auto& step : animation.steps)
        text.append(to_hex(bytes_of(step.value))).append(":").append(std::to_string(step.ms)).append(" ");
    text.back() = '"';
    return text + '\n';
}

std::string write_fade(const display::Fade& fade) {
    return fmt::format("from = {}\n{}", fade.from, write_steps(fade));
}

template <typename T>
std::vector<Step<T>> read_steps(const Value& table, const T& blank) {
    const Value value = table.required("steps");
    const std::string text = value.string();
    std::vector<Step<T>> steps;
    for (std::string_view rest = text; !rest.empty();) {
        const std::string_view word = rest.substr(0, rest.find(' '));
        rest.remove_prefix(std::min(word.size() + 1, rest.size()));
        const std::size_t colon = word.find(':');
        const auto ms = parse_unsigned(word.substr(colon + 1));
        Step<T>& step = steps.emplace_back(Step<T>{blank});
        if (colon == std::string_view::npos || !ms || !from_hex(word.substr(0, colon), step.value))
            value.refuse("HEX:MS for each step");
        step.ms = *ms;
    }
    return steps;
}

unsigned read_u32(const Value& table, std::string_view key) {
    return table.required(key).count(0, UINT32_MAX);
}

std::uint8_t read_level(const Value& table, std::string_view key) {
    return static_cast<std::uint8_t>(table.required(key).count(0, full_level));
}

Time read_start(const Value& table, Time now) {
    return Time{Duration{table.required("start-ns").integer(0, now.time_since_epoch().count())}};
}

display::Fade read_fade(const Value& table, Time now) {
    return {read_level(table, "from"), read_steps<std::uint8_t>(table, 0), read_u32(table, "repeat"),
            read_start(table, now)};
}

std::string letters_of(const std::vector<Source>& sources) {
    std::string letters;
    for (const Source source : sources)
        letters += static_cast<char>(source);
    return letters;
}

std::vector<Source> read_sources(const Value& table, const Geometry& geometry) {
    const Value value = table.required("sources");
    const std::string letters = value.string();
    if (letters.size() != geometry.leds() || letters.find_first_not_of("lmp") != std::string::npos)
        value.refuse("l, m or p for each LED");
    std::vector<Source> sources;
    for (const char letter : letters)
        sources.push_back(static_cast<Source>(letter));
    return sources;
}

display::Leds read_leds(const Value& list, const Geometry& geometry) {
    display::Leds leds;
    for (const Value& led : list.items())
        leds.push_back(led.count(leds.empty() ? 0 : leds.back() + 1, geometry.leds() - 1));
    return leds;
}

// Version 1 has room for four grids of eight, whatever the chip, and keeps a set of LEDs as a bit for each.
constexpr Geometry version_1_geometry{4, 8};

display::Leds read_version_1_leds(const Value& table, std::string_view key) {
    display::Leds leds;
    for_each_bit(read_u32(table, key), [&](unsigned led) { leds.push_back(led); });
    return leds;
}

std::vector<Source> read_version_1_sources(const Value& table) {
    std::vector<Source> sources(version_1_geometry.leds(), Source::message);
    for (const unsigned led : read_version_1_leds(table, "overwritten"))
        sources[led] = Source::level;
    if (const auto playback = table.find("playback"))
        for (const unsigned led : read_version_1_leds(*playback, "leds"))
            sources[led] = Source::playback;
    return sources;
}

display::Content read_content(const Value& table, unsigned version, const Geometry& geometry, Time now) {
    display::Content content{geometry};
    const std::vector<std::string> kinds = kind_names();
    const auto kind = std::find(kinds.begin(), kinds.end(), table.required("kind").choice(kinds));
    content.message = {static_cast<display::Message::Kind>(kind - kinds.begin()), table.required("text").string(),
                       table.required("number").number()};
    content.sources = version == 1 ? read_version_1_sources(table) : read_sources(table, geometry);
    if (const Value levels = table.required("levels"); !from_hex(levels.string(), content.levels))
        levels.refuse("two hex digits for each LED");
    content.brightness = read_level(table, "brightness");
    content.scroll_ms = read_u32(table, "scroll-ms");

    if (const auto fade = table.find("brightness-fade"))
        content.brightness_fade = read_fade(*fade, now);
    if (const auto playback = table.find("playback"))
        content.playback.emplace(read_steps(*playback, Levels(geometry.leds())), read_u32(*playback, "repeat"),
                                 read_start(*playback, now));
    if (const auto fades = table.find("fades"))
        for (const Value& fade : fades->items())
            content.fades.emplace(fade.required("led").count(0, geometry.leds() - 1), read_fade(fade, now));
    return content;
}

} // namespace

std::string serialize(const SavedState& state) {
    const display::Content& content = state.content;
    // The parser drops the sign of a NaN.
    const double number =
        std::isnan(content.message.number) ? std::abs(content.message.number) : content.message.number;
    std::string text = fmt::format("version = {}\n", format_version);
    text += fmt::format("\n[content]\nkind = \"{}\"\ntext = {}\nnumber = {:.17e}\nsources = \"{}\"\nlevels = \"{}\"\n"
                        "brightness = {}\nscroll-ms = {}\n",
                        kind_names()[static_cast<std::size_t>(content.message.kind)],
                        config::toml_string(content.message.text), number, letters_of(content.sources),
                        to_hex(content.levels), content.brightness, content.scroll_ms);
    if (content.brightness_fade)
        text += "\n[content.brightness-fade]\n" + write_fade(*content.brightness_fade);
    if (content.playback)
        text += "\n[content.playback]\n" + write_steps(*content.playback);
    for (const auto& [led, fade] : content.fades)
        text += fmt::format("\n[[content.fades]]\nled = {}\n{}", led, write_fade(fade));
    // Last, and ending in a string, so that a file cut short anywhere is seen to be damaged.
    text +=
        fmt::format("\n[configured]\ngrids = {}\nsegments = {}\ndigit-leds = [{}]\nbrightness = {}\nscroll-ms = {}\n"
                    "text = {}\n",
                    state.geometry.grids, state.geometry.segments, fmt::join(state.digit_leds, ", "),
                    state.initial.brightness, state.initial.scroll_ms, config::toml_string(state.initial.text));
    return text;
}

SavedState deserialize(std::string_view bytes, const std::string& file, Time now) {
    const Value root = Value::parse(bytes, file);
    const Value stated = root.required("version");
    const unsigned version = stated.count(1, UINT32_MAX);
    if (version > format_version)
        stated.refuse(fmt::format("1 to {}, or a newer segmentd", format_version));

    const Value configured = root.required("configured");
    const Geometry geometry = version == 1 ? version_1_geometry
                                           : Geometry{configured.required("grids").count(1, max_grids),
                                                      configured.required("segments").count(1, max_segments)};
    return {
        geometry,
        version == 1 ? read_version_1_leds(configured, "digit-leds")
                     : read_leds(configured.required("digit-leds"), geometry),
        {configured.required("text").string(), read_level(configured, "brightness"), read_u32(configured, "scroll-ms")},
        read_content(root.required("content"), version, geometry, now)};
}

} // namespace segmentd::state
