#include "config/document.hpp"
#include "state/state_format.hpp"

#include <cmath>

#include <fmt/ranges.h>

namespace segmentd::state {
namespace {

using display::Source;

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

std::int64_t to_ns(Time time) {
    return time.time_since_epoch().count();
}

template <typename Animation>
std::string write_steps(const Animation& animation) {
    std::string text = fmt::format("start-ns = {}\nrepeat = {}\nsteps = \"", to_ns(animation.timeline.start()),
                                   animation.timeline.repeat());
    for (const auto& step : animation.steps)
        text.append(to_hex(bytes_of(step.value))).append(":").append(std::to_string(step.ms)).append(" ");
    text.back() = '"';
    return text + '\n';
}

std::string write_fade(const display::Fade& fade) {
    return fmt::format("from = {}\n{}", fade.from, write_steps(fade));
}

std::string letters_of(const std::vector<Source>& sources) {
    std::string letters;
    for (const Source source : sources)
        letters += static_cast<char>(source);
    return letters;
}

struct VariantWriter {
    std::string operator()(bool flag) const { return flag ? "true" : "false"; }
    // The parser drops the sign of a NaN.
    std::string operator()(double number) const { return std::isnan(number) ? "nan" : fmt::format("{:.17e}", number); }
    std::string operator()(const std::string& text) const { return config::toml_string(text); }
    std::string operator()(const std::vector<double>& list) const { return fmt::format("[{}]", fmt::join(list, ", ")); }
};

std::string write_message(const display::Message& message) {
    std::vector<std::string> entries;
    for (const auto& [key, variant] : display::to_dictionary(message))
        entries.push_back(key + " = " + std::visit(VariantWriter{}, variant));
    return fmt::format("message = {{ {} }}\n", fmt::join(entries, ", "));
}

std::string write_stopwatch(const display::Stopwatch& watch) {
    return fmt::format("{{ earlier-ns = {}{} }}", watch.earlier.count(),
                       watch.since ? fmt::format(", since-ns = {}", to_ns(*watch.since)) : "");
}

std::string write_showing(const display::Showing& showing) {
    const display::Viewing& viewing = showing.viewing();
    return fmt::format("start-ns = {}\nrun = {}\non-view = {}\nprogress = {{ steps = {}, at-ns = {} }}\n{}",
                       to_ns(showing.began()), write_stopwatch(showing.run()), write_stopwatch(viewing.time()),
                       viewing.progress().steps, viewing.progress().mark.count(), write_message(showing.message()));
}

std::string write_content(const display::Content& content) {
    std::string text =
        fmt::format("\n[content]\nsources = \"{}\"\nlevels = \"{}\"\nbrightness = {}\nscroll-ms = {}\n",
                    letters_of(content.sources), to_hex(content.levels), content.brightness, content.scroll_ms);
    for (const auto& [field, pages] : content.beneath)
        for (const display::Page& page : pages.all())
            text += fmt::format("\n[[content.pages]]\nhas-turn = {}\nannounced-ns = {}\n{}",
                                &page.showing == &pages.current(), to_ns(page.announced_until),
                                write_showing(page.showing));
    for (const display::Notification& notification : content.notifications.stack()) {
        if (!notification.lasts())
            continue;
        text += fmt::format("\n[[content.notifications]]\nid = {}\n{}", notification.id,
                            write_showing(*notification.showing()));
    }
    if (content.brightness_fade)
        text += "\n[content.brightness-fade]\n" + write_fade(*content.brightness_fade);
    if (content.brightness_pulse)
        text += "\n[content.brightness-pulse]\n" + write_fade(*content.brightness_pulse);
    if (content.playback)
        text += "\n[content.playback]\n" + write_steps(*content.playback);
    for (const auto& [name, fades] : {std::pair{"fades", &content.fades}, {"pulses", &content.pulses}})
        for (const auto& [led, fade] : *fades)
            text += fmt::format("\n[[content.{}]]\nled = {}\n{}", name, led, write_fade(fade));
    return text;
}

} // namespace

std::string serialize(const SavedState& state) {
    std::string text = fmt::format("version = {}\n{}", format_version, write_content(state.content));
    for (const display::Message& message : state.initial.messages)
        text += "\n[[configured.show]]\n" + write_message(message);
    // The last line ends in a bracket, so that a file cut short anywhere is seen to be damaged.
    return text + fmt::format(
                      "\n[configured]\ngrids = {}\nsegments = {}\nbrightness = {}\nscroll-ms = {}\ndigit-leds = [{}]\n",
                      state.geometry.grids, state.geometry.segments, state.initial.brightness, state.initial.scroll_ms,
                      fmt::join(state.text_leds, ", "));
}

} // namespace segmentd::state
