#include "base/strings.hpp"
#include "config/document.hpp"
#include "state/state_format.hpp"

#include <algorithm>
#include <charconv>

#include <fmt/core.h>

namespace segmentd::state {
namespace {

using config::Value;
using display::Layer;
using display::Message;
using display::Source;

std::optional<Levels> from_hex(std::string_view text) {
    Levels bytes(text.size() / 2);
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        const char* digits = &text[2 * i];
        if (std::from_chars(digits, digits + 2, bytes[i], 16).ptr != digits + 2)
            return std::nullopt;
    }
    return text.size() % 2 == 0 && !text.empty() ? std::optional{std::move(bytes)} : std::nullopt;
}

unsigned read_u32(const Value& table, std::string_view key) {
    return table.required(key).count(0, UINT32_MAX);
}

unsigned read_scroll_ms(const Value& table) {
    return table.required("scroll-ms").count(display::min_scroll_ms, display::max_scroll_ms);
}

std::vector<Value> tables_at(const Value& table, std::string_view key) {
    const auto list = table.find(key);
    return list ? list->items() : std::vector<Value>{};
}

/// Reads any version. Where an earlier one differs, that is said in the function concerned.
class Reader {
public:
    Reader(const Value& root, const Origin& origin)
        : origin_(origin), version_(read_version(root)), content_(root.required("content")),
          configured_(root.required("configured")), geometry_(read_geometry()) {}

    SavedState read() const {
        return {geometry_, read_text_leds(), read_initial(), read_content(), read_under_messages()};
    }

private:
    static unsigned read_version(const Value& root) {
        const Value stated = root.required("version");
        if (stated.count(1, UINT32_MAX) > format_version)
            stated.refuse(fmt::format("1 to {}, or a newer segmentd", format_version));
        return stated.count(1, format_version);
    }

    // Version 1 has room for four grids of eight, whatever the chip, and keeps a set of LEDs as a bit for each.
    Geometry read_geometry() const {
        if (version_ == 1)
            return {4, 8};
        return {configured_.required("grids").count(1, max_grids),
                configured_.required("segments").count(1, max_segments)};
    }

    std::string read_letters(const Value& value, std::string_view allowed) const {
        std::string letters = value.string();
        if (letters.size() != geometry_.leds() || letters.find_first_not_of(allowed) != std::string::npos)
            value.refuse(fmt::format("one of \"{}\" for each LED", allowed));
        return letters;
    }

    Leds read_text_leds() const {
        Leds leds;
        if (version_ == 1) {
            for_each_bit(read_u32(configured_, "digit-leds"), [&](unsigned led) { leds.push_back(led); });
        } else if (version_ == 2) {
            for (const Value& led : configured_.required("digit-leds").items())
                leds.push_back(led.count(leds.empty() ? 0 : leds.back() + 1, geometry_.leds() - 1));
        } else {
            const std::string letters = read_letters(configured_.required("text-leds"), "01");
            for (unsigned led = 0; led < letters.size(); ++led)
                if (letters[led] == '1')
                    leds.push_back(led);
        }
        return leds;
    }

    // Before version 3 there were no fields, so a message gains no LEDs by a reload.
    std::vector<bool> read_under_messages() const {
        std::vector<bool> under(geometry_.leds(), true);
        if (version_ < 3)
            return under;
        const std::string letters = read_letters(configured_.required("under-messages"), "01");
        for (unsigned led = 0; led < letters.size(); ++led)
            under[led] = letters[led] == '1';
        return under;
    }

    std::vector<Source> read_sources() const {
        std::vector<Source> sources(geometry_.leds(), Source::message);
        if (version_ == 1) {
            for_each_bit(read_u32(content_, "overwritten"), [&](unsigned led) { sources[led] = Source::level; });
            if (const auto playback = content_.find("playback"))
                for_each_bit(read_u32(*playback, "leds"), [&](unsigned led) { sources[led] = Source::playback; });
        } else {
            std::ranges::transform(read_letters(content_.required("sources"), "lmp"), sources.begin(),
                                   [](char letter) { return static_cast<Source>(letter); });
        }
        return sources;
    }

    // In version 2, a scroll that has been slowed down may seem to have begun before the boot.
    Time read_time(const Value& value) const {
        const Time time{Duration{value.integer(-Duration{1000h}.count(), origin_.now.time_since_epoch().count())}};
        return version_ < 3 ? std::min(time + origin_.asleep, origin_.now) : time;
    }

    std::optional<std::string> read_part(const Value& table, const std::string& key) const {
        const auto value = table.find(key + "-part");
        if (!value)
            return std::nullopt;
        if (value->string().size() != 16 || !from_hex(value->string()))
            value->refuse("16 hex digits");
        return origin_.read_part(value->string());
    }

    /// With `width`, each step must have so many levels.
    display::SharedAnimation read_animation(const Value& table, std::optional<std::size_t> width = {}) const {
        const auto part = read_part(table, "steps");
        const std::vector<std::string> words = split_at(part ? *part : table.required("steps").string(), ' ');
        std::vector<Levels> levels;
        levels.reserve(words.size());
        display::GroupSteps steps;
        for (const std::string_view word : words) {
            const std::size_t colon = word.find(':');
            auto bytes = from_hex(word.substr(0, colon));
            const auto ms = parse_unsigned(word.substr(colon + 1));
            if (colon == std::string_view::npos || !ms || !bytes || bytes->size() != width.value_or(bytes->size()))
                table.fail("each of the steps must be HEX:MS");
            levels.push_back(std::move(*bytes));
            steps.push_back({levels.back(), *ms});
        }
        return std::make_shared<display::Animation>(steps, read_u32(table, "repeat"),
                                                    read_time(table.required("start-ns")));
    }

    std::optional<display::Fade> read_lone_fade(const std::optional<Value>& table) const {
        if (!table)
            return std::nullopt;
        return display::Fade{read_animation(*table, 1), 0, table->required("from").level()};
    }

    // Versions 1 and 2 have a table for each LED.
    display::Fades read_fades(std::string_view name) const {
        display::Fades fades;
        for (const Value& table : tables_at(content_, name)) {
            if (version_ < 3) {
                fades.emplace(table.required("led").count(0, geometry_.leds() - 1), read_lone_fade(table).value());
                continue;
            }
            const display::SharedAnimation animation = read_animation(table);
            for (const Value& led : table.required("leds").items()) {
                const std::vector<Value> items = led.items();
                if (items.size() != 3 && items.size() != 4)
                    led.refuse("[LED, COLUMN, FROM], and for an RGB LED the sum of its three FROM");
                const std::uint8_t from = items[2].level();
                std::optional<unsigned> from_light;
                if (items.size() == 4)
                    from_light = items[3].count(from, display::rgb_leds * full_level);
                const unsigned column = items[1].count(0, max_grids * max_segments);
                fades.try_emplace(items[0].count(0, geometry_.leds() - 1), animation, column, from, from_light);
            }
        }
        return fades;
    }

    Message read_message(const Value& table, Layer layer) const {
        display::Dictionary dictionary = config::read_dictionary(table.required("message"));
        if (auto text = read_part(table, "text"))
            dictionary[dictionary.contains("clock") ? "clock" : "text"] = std::move(*text);
        if (const auto hex = read_part(table, "pixels")) {
            const auto levels = from_hex(*hex);
            if (!levels)
                table.fail("the pixels must be hex digits");
            dictionary["pixels"] = std::vector<double>(levels->begin(), levels->end());
        }
        return display::to_message(dictionary, layer);
    }

    display::Stopwatch read_stopwatch(const Value& table) const {
        const auto since = table.find("since-ns");
        return {Duration{table.required("earlier-ns").integer(0, Duration{500'000h}.count())},
                since ? std::optional{read_time(*since)} : std::nullopt};
    }

    // Version 2 has the start of the scroll, and marks the notifications that have come to the top.
    display::RunningMessage read_running(const Value& table, Layer layer) const {
        const Time start = read_time(table.required("start-ns"));
        if (version_ == 2) {
            display::ViewProgress progress;
            if (layer == Layer::beneath || table.find("seen-ns"))
                progress.start(read_time(table.required("scroll-start-ns")));
            return {read_message(table, layer), start, {0ns, start}, progress};
        }
        const display::Stopwatch on_view = read_stopwatch(table.required("on-view"));
        const Value progress = table.required("progress");
        // In version 3 the steps of a scroll that is resent under one tag fall without bound.
        constexpr std::int64_t most_steps = std::int64_t{1} << 50;
        const std::int64_t steps = progress.required("steps").integer(-most_steps, most_steps);
        const Duration mark{progress.required("at-ns").integer(0, on_view.read(origin_.now).count())};
        return {read_message(table, layer), start, read_stopwatch(table.required("run")), {on_view, {steps, mark}}};
    }

    std::map<std::string, display::Pages> read_version_1_message() const {
        const std::string kind = content_.required("kind").choice({"none", "text", "number", "clock"});
        if (kind == "none")
            return {};
        const display::Variant value = kind == "number" ? display::Variant{content_.required("number").number()}
                                                        : content_.required("text").string();
        const display::RunningMessage running{display::to_message({{kind, value}}, Layer::beneath), origin_.now};
        const display::Page page{running, {origin_.now}};
        return {{"", display::Pages{{page}, 0}}};
    }

    // Version 2 has one page, under another name.
    std::map<std::string, display::Pages> read_pages() const {
        const auto only = content_.find("beneath");
        std::map<std::string, std::pair<std::vector<display::Page>, std::size_t>> fields;
        for (const Value& table : only ? std::vector{*only} : tables_at(content_, "pages")) {
            display::RunningMessage running = read_running(table, Layer::beneath);
            auto& [pages, turn] = fields[running.message().field];
            if (table.flag("has-turn"))
                turn = pages.size();
            const display::Page::Announced announced{read_time(table.required("announced-ns")),
                                                     table.flag("announced-date")};
            pages.emplace_back(std::move(running), announced);
            if (fields.size() > 1 && fields.contains(""))
                table.fail("a message for the whole display cannot stand with those in fields");
        }
        std::map<std::string, display::Pages> beneath;
        for (auto& [field, saved] : fields)
            beneath.try_emplace(field, std::move(saved.first), saved.second);
        return beneath;
    }

    display::MessageLayer::State read_messages() const {
        display::MessageLayer::State messages;
        messages.pages = version_ == 1 ? read_version_1_message() : read_pages();
        for (const Value& table : tables_at(content_, "notifications"))
            messages.notifications.insert(
                {table.required("id").count(1, UINT32_MAX), read_running(table, Layer::notification)});
        messages.scroll_ms = read_scroll_ms(content_);
        return messages;
    }

    display::LedLayer::State read_leds() const {
        display::LedLayer::State leds{geometry_.leds()};
        leds.sources = read_sources();
        leds.levels = from_hex(content_.required("levels").string()).value_or(Levels{});
        if (leds.levels.size() != geometry_.leds())
            content_.required("levels").refuse("two hex digits for each LED");
        leds.fades = read_fades("fades");
        leds.pulses = read_fades("pulses");
        if (const auto playback = content_.find("playback"))
            leds.playback = read_animation(*playback, geometry_.leds());
        return leds;
    }

    display::Brightness::State read_brightness() const {
        return {content_.required("brightness").level(), read_lone_fade(content_.find("brightness-fade")),
                read_lone_fade(content_.find("brightness-pulse")), !content_.flag("power-off")};
    }

    display::Content read_content() const { return {read_messages(), read_leds(), read_brightness()}; }

    // Versions 1 and 2 have one message, which is blank if none was configured.
    config::Initial read_initial() const {
        config::Initial initial{{}, configured_.required("brightness").level(), read_scroll_ms(configured_)};
        if (version_ == 1)
            initial.messages.push_back({.text = configured_.required("text").string()});
        for (const Value& table : version_ == 2 ? std::vector{configured_} : tables_at(configured_, "show"))
            initial.messages.push_back(read_message(table, Layer::beneath));
        std::erase_if(initial.messages, std::mem_fn(&Message::is_blank));
        return initial;
    }

    const Origin& origin_;
    unsigned version_;
    Value content_;
    Value configured_;
    Geometry geometry_;
};

} // namespace

SavedState deserialize(std::string_view bytes, const Origin& origin) {
    return Reader{Value::parse(bytes, origin.file), origin}.read();
}

} // namespace segmentd::state
