#include "state/saved_state.hpp"

#include <algorithm>
#include <utility>

namespace segmentd::state {
namespace {

using display::Source;
using Messages = std::vector<display::Message>;

/// Takes what each LED was doing to the LED on the same pins, unless that has joined or left the digits.
class Rewiring {
public:
    Rewiring(const SavedState& saved, const display::Wiring& wiring) : leds_(wiring.geometry().leds()) {
        const Geometry& geometry = wiring.geometry();
        for (unsigned grid = 0; grid < std::min(geometry.grids, saved.geometry.grids); ++grid) {
            for (unsigned segment = 0; segment < std::min(geometry.segments, saved.geometry.segments); ++segment) {
                const unsigned from = saved.geometry.led_at(grid, segment);
                const unsigned to = geometry.led_at(grid, segment);
                const bool showed_text = std::ranges::binary_search(saved.text_leds, from);
                if (showed_text == std::ranges::binary_search(wiring.text_leds(), to))
                    moves_[from] = to;
            }
        }
    }

    /// An LED that has no forerunner gets `fallback`.
    template <typename Values, typename Value>
    std::vector<Value> moved(const Values& before, Value fallback) const {
        std::vector<Value> after(leds_, fallback);
        for (const auto& [from, to] : moves_)
            after[to] = before[from];
        return after;
    }

    display::LedLayer::State moved(const display::LedLayer::State& before) const {
        display::LedLayer::State after{leds_};
        after.sources = moved(before.sources, Source::message);
        after.levels = moved(before.levels, std::uint8_t{0});
        after.fades = moved(before.fades);
        after.pulses = moved(before.pulses);
        if (before.playback)
            after.playback = moved(*before.playback);
        return after;
    }

private:
    display::Fades moved(const display::Fades& before) const {
        display::Fades after;
        for (const auto& [led, fade] : before)
            if (moves_.contains(led))
                after.emplace(moves_.at(led), fade);
        return after;
    }

    display::SharedAnimation moved(const display::Animation& playback) const {
        std::vector<Levels> frames(playback.size());
        display::GroupSteps steps;
        for (std::size_t index = 0; index < frames.size(); ++index) {
            const auto [levels, ms] = playback.step(index);
            frames[index] = moved(levels, std::uint8_t{0});
            steps.push_back({frames[index], ms});
        }
        return std::make_shared<display::Animation>(steps, playback.repeat(), playback.start());
    }

    unsigned leds_;
    std::map<unsigned, unsigned> moves_; // from the old number of an LED to its new one
};

Messages in_field(Messages messages, const std::string& field) {
    std::erase_if(messages, [&](const display::Message& message) { return message.field != field; });
    return messages;
}

/// A field whose configured messages have been edited gets the new ones in place of the old. Callers' own pages stay.
void show_edited(display::Display& display, const Messages& before, const Messages& after, Now now) {
    // A caller's message for the whole display has replaced those of all fields, and an edit to one brings all back.
    const bool all = before != after && display.messages().state().pages.contains("");
    const auto is_edited = [&](const display::Message& message) {
        return all || in_field(before, message.field) != in_field(after, message.field);
    };
    for (const Messages* messages : {&before, &after})
        for (const display::Message& message : *messages)
            if (is_edited(message))
                display.messages().remove_page(message);
    for (const display::Message& message : after) {
        if (!is_edited(message))
            continue;
        try {
            display.show(display::Message{message}, now);
        } catch (const display::LimitExceeded&) { // NOLINT(bugprone-empty-catch)
            // Callers' pages have filled the display, and they stay.
        }
    }
}

} // namespace

SavedState capture(const display::Display& display, const config::Initial& initial) {
    return {display.wiring().geometry(), display.wiring().text_leds(), initial, display.content(),
            display.messages().under_pages()};
}

display::Display resume(const config::DisplayConfig& config, const std::optional<SavedState>& saved, Now now) {
    display::Display display{config.wiring, config.preferences};
    if (!saved) {
        reset(display, config.initial, now);
        return display;
    }
    const Rewiring rewiring{*saved, config.wiring};
    const display::Content& content = saved->content;
    display.restore({content.messages, rewiring.moved(content.leds), content.brightness},
                    rewiring.moved(saved->under_messages, true), now);
    show_edited(display, saved->initial.messages, config.initial.messages, now);
    if (saved->initial.brightness != config.initial.brightness)
        display.brightness().set(config.initial.brightness);
    if (saved->initial.scroll_ms != config.initial.scroll_ms)
        display.messages().set_scroll_ms(config.initial.scroll_ms, now);
    return display;
}

void reset(display::Display& display, const config::Initial& initial, Now now) {
    display.messages().end_notifications(display::Reason::dismissed);
    display.clear();
    display.brightness().set(initial.brightness);
    display.brightness().set_power(true);
    display.messages().set_scroll_ms(initial.scroll_ms, now);
    for (const display::Message& message : initial.messages)
        display.show(display::Message{message}, now);
}

} // namespace segmentd::state
