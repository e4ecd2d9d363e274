#include "display/led_layer.hpp"

#include "display/limits.hpp"

#include <algorithm>
#include <set>

#include <fmt/core.h>

namespace segmentd::display {
namespace {

Leds leds_of_fades(const Fades& fades) {
    Leds leds;
    leds.reserve(fades.size());
    for (const auto& [led, fade] : fades)
        leds.push_back(led);
    return leds;
}

void stop_fades(Fades& fades, LedView leds) {
    for (const unsigned led : leds) {
        if (fades.empty())
            return;
        fades.erase(led);
    }
}

} // namespace

Fades start_fades(LedView leds, bool are_rgb, const SharedAnimation& animation, const Levels& shown) {
    Fades fades;
    for (unsigned column = 0; column < leds.size(); ++column) {
        std::optional<unsigned> light;
        if (are_rgb) {
            const LedView rgb = leds.subspan(column - column % rgb_leds, rgb_leds);
            light = shown[rgb[0]] + shown[rgb[1]] + shown[rgb[2]];
        }
        fades.try_emplace(leds[column], animation, column, shown[leds[column]], light);
    }
    return fades;
}

void LedLayer::set(LedView leds, Bytes levels) {
    take_over(leds, Source::level);
    for (std::size_t index = 0; index < leds.size(); ++index)
        state_.levels[leds[index]] = levels[index % levels.size()];
}

void LedLayer::fade(Fades fades) {
    check_room(fades, true);
    take_over(leds_of_fades(fades), Source::level);
    state_.fades.merge(fades);
}

void LedLayer::pulse(Fades pulses) {
    check_room(pulses, false);
    stop_fades(state_.pulses, leds_of_fades(pulses));
    state_.pulses.merge(pulses);
}

void LedLayer::play(SharedAnimation frames) {
    std::ranges::fill(state_.sources, Source::playback);
    std::ranges::fill(state_.levels, 0);
    state_.fades.clear();
    state_.pulses.clear();
    state_.playback = std::move(frames);
}

/// An animation is kept whole for as long as one LED follows it. `added` ends the pulses of its LEDs, and if it takes
/// them over, their fades and their playback too.
void LedLayer::check_room(const Fades& added, bool takes_over) const {
    const auto is_taken_over = [&](unsigned led) { return takes_over && added.contains(led); };
    std::set<const Animation*> kept;
    for (const auto& [led, fade] : added)
        kept.insert(&fade.animation());
    for (const auto& [led, pulse] : state_.pulses)
        if (!added.contains(led))
            kept.insert(&pulse.animation());
    for (const auto& [led, fade] : state_.fades)
        if (!is_taken_over(led))
            kept.insert(&fade.animation());
    for (unsigned led = 0; state_.playback && led < state_.sources.size(); ++led)
        if (state_.sources[led] == Source::playback && !is_taken_over(led))
            kept.insert(state_.playback.get());

    std::size_t bytes = 0;
    for (const Animation* animation : kept)
        bytes += animation->bytes();
    if (bytes > max_animation_bytes)
        throw LimitExceeded(fmt::format("the display's animations would take more than {} MiB together, which is the "
                                        "limit; stop some, by setting their LEDs or with Clear",
                                        max_animation_bytes >> 20));
}

/// Darkens these LEDs, and stops whatever was driving them.
void LedLayer::take_over(LedView leds, Source source) {
    // Through views, the compiler need not look the vectors up again after each byte that is written.
    const std::span<Source> sources = state_.sources;
    const std::span<std::uint8_t> levels = state_.levels;
    for (const unsigned led : leds) {
        sources[led] = source;
        levels[led] = 0;
    }
    stop_fades(state_.fades, leds);
    stop_fades(state_.pulses, leds);
    if (state_.playback && std::ranges::find(sources, Source::playback) == sources.end())
        state_.playback.reset();
}

Time LedLayer::draw(Levels& levels, Time now) {
    draw_levels(levels);
    const Time playback_changes = draw_playback(levels, now);
    const Time fades_change = draw_fades(levels, now);
    const Time pulses_change = draw_pulses(levels, now);
    return std::min({playback_changes, fades_change, pulses_change});
}

void LedLayer::draw_levels(Levels& levels) const {
    const std::span<const Source> sources = state_.sources;
    const Bytes own = state_.levels;
    const std::span<std::uint8_t> drawn = levels;
    for (std::size_t led = 0; led < drawn.size(); ++led)
        drawn[led] = sources[led] == Source::message ? std::max(drawn[led], own[led]) : own[led];
}

Time LedLayer::draw_playback(Levels& levels, Time now) const {
    if (!state_.playback)
        return never;
    const Sample<Bytes> frame = state_.playback->frame_at(now);
    for (unsigned led = 0; led < frame.value.size(); ++led)
        if (state_.sources[led] == Source::playback)
            levels[led] = frame.value[led];
    return frame.next_change;
}

Time LedLayer::draw_fades(Levels& levels, Time now) {
    Time next = never;
    for (auto entry = state_.fades.begin(); entry != state_.fades.end();) {
        const unsigned led = entry->first;
        const auto [level, next_change] = entry->second.at(now);
        levels[led] = level;
        next = std::min(next, next_change);
        if (next_change == never) {
            state_.levels[led] = level;
            entry = state_.fades.erase(entry);
        } else {
            ++entry;
        }
    }
    return next;
}

Time LedLayer::draw_pulses(Levels& levels, Time now) {
    Time next = never;
    for (auto entry = state_.pulses.begin(); entry != state_.pulses.end();) {
        const auto [level, next_change] = entry->second.at(now);
        if (next_change == never) {
            entry = state_.pulses.erase(entry);
        } else {
            levels[entry->first] = level;
            next = std::min(next, next_change);
            ++entry;
        }
    }
    return next;
}

} // namespace segmentd::display
