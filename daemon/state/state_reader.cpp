#include "base/strings.hpp"
#include "config/document.hpp"
#include "state/state_format.hpp"

#include <charconv>

#include <fmt/core.h>

namespace segmentd::state {
namespace {

using config::Value;
using display::Layer;
using display::Source;
using display::Step;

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

unsigned read_scroll_ms(const Value& table) {
    return table.required("scroll-ms").count(display::min_scroll_ms, display::max_scroll_ms);
}

// A scroll that has been slowed down may seem to have begun before the boot.
Time read_time(const Value& value, Time now) {
    return Time{Duration{value.integer(-Duration{1000h}.count(), now.time_since_epoch().count())}};
}

Time read_start(const Value& table, Time now) {
    return read_time(table.required("start-ns"), now);
}

display::Fade read_fade(const Value& table, Time now) {
    return {table.required("from").level(), read_steps<std::uint8_t>(table, 0), read_u32(table, "repeat"),
            read_start(table, now)};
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

display::Message read_message(const Value& table, Layer layer) {
    return display::to_message(config::read_dictionary(table.required("message")), layer);
}

display::Stopwatch read_stopwatch(const Value& table, Time now) {
    const auto since = table.find("since-ns");
    return {Duration{table.required("earlier-ns").integer(0, Duration{100'000h}.count())},
            since ? std::optional{read_time(*since, now)} : std::nullopt};
}

display::Viewing read_viewing(const Value& table, Layer layer, Time now) {
    // Version 2 has the start of the scroll, and marks the notifications that have come to the top.
    if (const auto scroll = table.find("scroll-start-ns"))
        return layer == Layer::beneath || table.find("seen-ns") ? display::Viewing{{0ns, read_time(*scroll, now)}, {}}
                                                                : display::Viewing{};
    const display::Stopwatch time = read_stopwatch(table.required("on-view"), now);
    const Value progress = table.required("progress");
    return {time,
            {progress.required("steps").integer(-(1 << 20), std::int64_t{1} << 40),
             Duration{progress.required("at-ns").integer(0, time.read(now).count())}}};
}

display::Showing read_showing(const Value& table, Layer layer, Time now) {
    const Time start = read_start(table, now);
    const auto run = table.find("run");
    return {read_message(table, layer), start, run ? read_stopwatch(*run, now) : display::Stopwatch{0ns, start},
            read_viewing(table, layer, now)};
}

std::vector<Value> tables_at(const Value& table, std::string_view key) {
    const auto list = table.find(key);
    return list ? list->items() : std::vector<Value>{};
}

/// What every version has in the same form.
display::Content read_levels(const Value& table, const Geometry& geometry, Time now) {
    display::Content content{geometry};
    if (const Value levels = table.required("levels"); !from_hex(levels.string(), content.levels))
        levels.refuse("two hex digits for each LED");
    content.brightness = table.required("brightness").level();
    content.scroll_ms = read_scroll_ms(table);

    if (const auto fade = table.find("brightness-fade"))
        content.brightness_fade = read_fade(*fade, now);
    if (const auto pulse = table.find("brightness-pulse"))
        content.brightness_pulse = read_fade(*pulse, now);
    if (const auto playback = table.find("playback"))
        content.playback.emplace(read_steps(*playback, Levels(geometry.leds())), read_u32(*playback, "repeat"),
                                 read_start(*playback, now));
    for (const auto& [name, fades] : {std::pair{"fades", &content.fades}, {"pulses", &content.pulses}})
        for (const Value& fade : tables_at(table, name))
            fades->emplace(fade.required("led").count(0, geometry.leds() - 1), read_fade(fade, now));
    return content;
}

config::Initial read_initial(const Value& configured, std::vector<display::Message> messages) {
    std::erase_if(messages, std::mem_fn(&display::Message::is_blank));
    return {std::move(messages), configured.required("brightness").level(), read_scroll_ms(configured)};
}

/// Version 2 has room for one.
std::vector<Value> one_or_list(const Value& table, std::optional<Value> one, std::string_view list) {
    return one ? std::vector{*one} : tables_at(table, list);
}

std::map<std::string, display::Pages> read_pages(const std::vector<Value>& tables, Time now) {
    std::map<std::string, std::pair<std::vector<display::Page>, std::size_t>> fields;
    for (const Value& table : tables) {
        display::Showing showing = read_showing(table, Layer::beneath, now);
        auto& [pages, turn] = fields[showing.message().field];
        turn = table.flag("has-turn") ? pages.size() : turn;
        pages.push_back({std::move(showing), read_time(table.required("announced-ns"), now)});
        if (fields.size() > 1 && fields.contains(""))
            table.fail("a message for the whole display cannot stand with those in fields");
    }
    std::map<std::string, display::Pages> beneath;
    for (auto& [field, saved] : fields)
        beneath.try_emplace(field, std::move(saved.first), saved.second);
    return beneath;
}

SavedState read_version_2(const Value& table, const Value& configured, Time now) {
    const Geometry geometry{configured.required("grids").count(1, max_grids),
                            configured.required("segments").count(1, max_segments)};
    display::Content content = read_levels(table, geometry, now);
    content.sources = read_sources(table, geometry);
    content.beneath = read_pages(one_or_list(table, table.find("beneath"), "pages"), now);
    for (const Value& saved : tables_at(table, "notifications"))
        content.notifications.restore(
            {saved.required("id").count(1, UINT32_MAX), read_showing(saved, Layer::notification, now)});
    std::vector<display::Message> messages;
    for (const Value& shown :
         one_or_list(configured, configured.find("message") ? std::optional{configured} : std::nullopt, "show"))
        messages.push_back(read_message(shown, Layer::beneath));
    return {geometry, read_leds(configured.required("digit-leds"), geometry),
            read_initial(configured, std::move(messages)), std::move(content)};
}

// Version 1 has room for four grids of eight, whatever the chip, and keeps a set of LEDs as a bit for each.
SavedState read_version_1(const Value& table, const Value& configured, Time now) {
    constexpr Geometry geometry{4, 8};
    display::Content content = read_levels(table, geometry, now);
    for_each_bit(read_u32(table, "overwritten"), [&](unsigned led) { content.sources[led] = Source::level; });
    if (const auto playback = table.find("playback"))
        for_each_bit(read_u32(*playback, "leds"), [&](unsigned led) { content.sources[led] = Source::playback; });
    if (const std::string kind = table.required("kind").choice({"none", "text", "number", "clock"}); kind != "none") {
        const display::Variant value =
            kind == "number" ? display::Variant{table.required("number").number()} : table.required("text").string();
        content.beneath[""] = {{{{display::to_message({{kind, value}}, Layer::beneath), now}, now}}, 0};
    }
    display::Leds text_leds;
    for_each_bit(read_u32(configured, "digit-leds"), [&](unsigned led) { text_leds.push_back(led); });
    return {geometry, std::move(text_leds), read_initial(configured, {{.text = configured.required("text").string()}}),
            std::move(content)};
}

} // namespace

SavedState deserialize(std::string_view bytes, const std::string& file, Time now) {
    const Value root = Value::parse(bytes, file);
    const Value stated = root.required("version");
    const unsigned version = stated.count(1, UINT32_MAX);
    if (version > format_version)
        stated.refuse(fmt::format("1 to {}, or a newer segmentd", format_version));
    if (version == 2)
        root.required("configured").required("message");
    return (version == 1 ? read_version_1 : read_version_2)(root.required("content"), root.required("configured"), now);
}

} // namespace segmentd::state
