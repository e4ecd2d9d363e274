#include "state/saved_state.hpp"

#include <algorithm>
#include <utility>

namespace segmentd::state {
namespace {

using display::Content;
using display::Source;
using Messages = std::vector<display::Message>;

/// Takes what each LED was doing to the LED on the same pins, unless that has joined or left the digits.
std::pair<Content, std::vector<bool>> rewired(const SavedState& saved, const display::Wiring& wiring) {
    const Geometry& geometry = wiring.geometry();
    const auto is_among = [](const Leds& leds, unsigned led) {
        return std::binary_search(leds.begin(), leds.end(), led);
    };
    std::map<unsigned, unsigned> moves;
    for (unsigned grid = 0; grid < std::min(geometry.grids, saved.geometry.grids); ++grid) {
        for (unsigned segment = 0; segment < std::min(geometry.segments, saved.geometry.segments); ++segment) {
            const unsigned from = saved.geometry.led_at(grid, segment);
            const unsigned to = geometry.led_at(grid, segment);
            if (is_among(saved.text_leds, from) == is_among(wiring.text_leds(), to))
                moves[from] = to;
        }
    }
    const auto move_values = [&]<typename Value>(std::vector<Value>& values, Value fallback) {
        const std::vector<Value> before = std::exchange(values, std::vector<Value>(geometry.leds(), fallback));
        for (const auto& [from, to] : moves)
            values[to] = before[from];
    };
    const auto move_fades = [&](display::Fades& fades) {
        for (auto& [led, fade] : std::exchange(fades, {}))
            if (moves.contains(led))
                fades.emplace(moves[led], std::move(fade));
    };

    Content content = saved.content;
    move_values(content.sources, Source::message);
    move_values(content.levels, std::uint8_t{0});
    move_fades(content.fades);
    move_fades(content.pulses);
    if (const auto playback = content.playback) {
        std::vector<Levels> frames(playback->size());
        display::GroupSteps steps;
        for (std::size_t index = 0; index < frames.size(); ++index) {
            const auto [levels, ms] = playback->step(index);
            frames[index].assign(levels.begin(), levels.end());
            move_values(frames[index], std::uint8_t{0});
            steps.push_back({frames[index], ms});
        }
        content.playback = std::make_shared<display::Animation>(steps, playback->repeat(), playback->start());
    }
    std::vector<bool> under_messages = saved.under_messages;
    move_values(under_messages, true);
    return {std::move(content), std::move(under_messages)};
}

Messages in_field(Messages messages, const std::string& field) {
    std::erase_if(messages, [&](const display::Message& message) { return message.field != field; });
    return messages;
}

/// A field whose configured messages have been edited gets the new ones in place of the old. Callers' own pages stay.
void show_edited(display::Display& display, const Messages& before, const Messages& after, Now now) {
    // A caller's message for the whole display has replaced those of all fields, and an edit to one brings all back.
    const bool all = before != after && display.content().beneath.contains("");
    const auto is_edited = [&](const display::Message& message) {
        return all || in_field(before, message.field) != in_field(after, message.field);
    };
    for (const Messages* messages : {&before, &after})
        for (const display::Message& message : *messages)
            if (is_edited(message))
                display.remove_page(message);
    for (const display::Message& message : after) {
        try {
            if (is_edited(message))
                display.show(message, now);
        } catch (
            const display::LimitExceeded&) { // NOLINT(bugprone-empty-catch): callers' pages have filled the display
        }
    }
}

} // namespace

SavedState capture(const display::Display& display, const config::Initial& initial) {
    return {display.wiring().geometry(), display.wiring().text_leds(), initial, display.content(),
            display.under_messages()};
}

display::Display resume(const config::DisplayConfig& config, const std::optional<SavedState>& saved, Now now) {
    display::Display display{config.wiring, config.night};
    if (saved) {
        auto [content, under_messages] = rewired(*saved, config.wiring);
        display.restore(std::move(content), under_messages, now);
    }
    show_edited(display, saved ? saved->initial.messages : Messages{}, config.initial.messages, now);
    if (!saved || saved->initial.brightness != config.initial.brightness)
        display.set_brightness(config.initial.brightness);
    if (!saved || saved->initial.scroll_ms != config.initial.scroll_ms)
        display.set_scroll_ms(config.initial.scroll_ms, now);
    return display;
}

} // namespace segmentd::state
