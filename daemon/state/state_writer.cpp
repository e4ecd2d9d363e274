#include "base/digest.hpp"
#include "config/document.hpp"
#include "state/state_format.hpp"

#include <array>
#include <cmath>

#include <fmt/compile.h>
#include <fmt/ranges.h>

namespace segmentd::state {
namespace {

using display::Animation;

constexpr std::size_t longest_inline_text = 256;
constexpr std::size_t most_inline_levels = 32;

std::string to_hex(Bytes bytes) {
    std::string text(2 * bytes.size(), '0');
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        text[2 * i] = "0123456789abcdef"[bytes[i] >> 4];
        text[2 * i + 1] = "0123456789abcdef"[bytes[i] & 15];
    }
    return text;
}

std::int64_t to_ns(Time time) {
    return time.time_since_epoch().count();
}

std::string steps_of(const Animation& animation) {
    std::string text;
    for (std::size_t index = 0; index < animation.size(); ++index)
        text += fmt::format("{}{}:{}", index == 0 ? "" : " ", to_hex(animation.step(index).value),
                            animation.step(index).ms);
    return text;
}

std::string stopwatch_table(const display::Stopwatch& watch) {
    return fmt::format("{{ earlier-ns = {}{} }}", watch.earlier.count(),
                       watch.since ? fmt::format(", since-ns = {}", to_ns(*watch.since)) : "");
}

// The formats are compiled, since this may run for every LED at every save.
void append_fade(std::string& list, unsigned led, const display::Fade& fade) {
    std::array<char, 48> text{};
    char* end = fmt::format_to(text.data(), FMT_COMPILE("[{}, {}, {}"), led, fade.column(), fade.from());
    if (fade.from_light())
        end = fmt::format_to(end, FMT_COMPILE(", {}"), *fade.from_light());
    end = fmt::format_to(end, FMT_COMPILE("], "));
    list.append(text.data(), static_cast<std::size_t>(end - text.data()));
}

struct VariantWriter {
    std::string operator()(bool flag) const { return flag ? "true" : "false"; }
    // The parser drops the sign of a NaN.
    std::string operator()(double number) const { return std::isnan(number) ? "nan" : fmt::format("{:.17e}", number); }
    std::string operator()(const std::string& text) const { return config::toml_string(text); }
    std::string operator()(const std::vector<double>& list) const { return fmt::format("[{}]", fmt::join(list, ", ")); }
};

class Writer {
public:
    Files write(const display::Display& display, const config::Initial& initial) {
        print("version = {}\n", format_version);
        write_content(display.messages().state(), display.leds().state(), display.brightness().state());
        for (const display::Message& message : initial.messages) {
            print("\n[[configured.show]]\n");
            write_message(message);
        }
        const Geometry& geometry = display.wiring().geometry();
        std::string text_leds(geometry.leds(), '0');
        for (const unsigned led : display.wiring().text_leds())
            text_leds[led] = '1';
        std::string under_messages;
        for (const bool under : display.messages().under_pages())
            under_messages += under ? '1' : '0';
        // The last line ends in a quote, so that a file cut short anywhere is seen to be damaged.
        print("\n[configured]\ngrids = {}\nsegments = {}\nbrightness = {}\nscroll-ms = {}\nunder-messages = \"{}\"\n"
              "text-leds = \"{}\"\n",
              geometry.grids, geometry.segments, initial.brightness, initial.scroll_ms, under_messages, text_leds);
        return std::move(files_);
    }

private:
    template <typename... Values>
    void print(fmt::format_string<Values...> format, Values&&... values) {
        files_.state += fmt::format(format, std::forward<Values>(values)...);
    }

    void write_part(std::string_view key, std::uint64_t digest, const std::function<std::string()>& contents) {
        const std::string name = fmt::format("{:016x}", digest);
        files_.parts.try_emplace(name, contents);
        print("{}-part = \"{}\"\n", key, name);
    }

    void write_animation(const Animation& animation) {
        print("start-ns = {}\nrepeat = {}\n", to_ns(animation.start()), animation.repeat());
        if (animation.level_count() > most_inline_levels)
            write_part("steps", animation.digest(), [&animation] { return steps_of(animation); });
        else
            print("steps = \"{}\"\n", steps_of(animation));
    }

    void write_brightness(std::string_view name, const std::optional<display::Fade>& fade) {
        if (!fade)
            return;
        print("\n[content.{}]\nfrom = {}\n", name, fade->from());
        write_animation(fade->animation());
    }

    /// A table for each animation, with the LEDs that still follow it.
    void write_fades(std::string_view name, const display::Fades& fades) {
        std::map<const Animation*, std::size_t> places;
        std::vector<std::pair<const Animation*, std::string>> tables;
        std::size_t place = 0;
        for (const auto& [led, fade] : fades) {
            const Animation* animation = &fade.animation();
            // Neighbours mostly share an animation, which saves looking it up.
            if (tables.empty() || tables[place].first != animation) {
                places.try_emplace(animation, tables.size());
                place = places.at(animation);
            }
            if (place == tables.size())
                tables.emplace_back(animation, "");
            append_fade(tables[place].second, led, fade);
        }
        for (const auto& [animation, leds] : tables) {
            print("\n[[content.{}]]\nleds = [{}]\n", name, std::string_view{leds}.substr(0, leds.size() - 2));
            write_animation(*animation);
        }
    }

    /// A long text or a picture goes into a part, and leaves an empty value in the message.
    void write_message(const display::Message& message) {
        const bool text_is_long = message.text.size() > longest_inline_text;
        display::Dictionary dictionary = display::to_dictionary(message);
        if (text_is_long)
            dictionary[dictionary.contains("clock") ? "clock" : "text"] = std::string{};
        if (!message.pixels.empty())
            dictionary["pixels"] = std::vector<double>{};
        std::vector<std::string> entries;
        for (const auto& [key, variant] : dictionary)
            entries.push_back(key + " = " + std::visit(VariantWriter{}, variant));
        print("message = {{ {} }}\n", fmt::join(entries, ", "));

        if (text_is_long)
            write_text_part("text", message.text);
        if (!message.pixels.empty())
            write_text_part("pixels", to_hex(message.pixels));
    }

    void write_text_part(std::string_view key, const std::string& text) {
        Digest digest;
        for (const char byte : text)
            digest.add(static_cast<unsigned char>(byte));
        write_part(key, digest.value(), [text] { return text; });
    }

    void write_running(const display::RunningMessage& running) {
        const display::ViewProgress& progress = running.progress();
        print("start-ns = {}\nrun = {}\non-view = {}\nprogress = {{ steps = {}, at-ns = {} }}\n",
              to_ns(running.began()), stopwatch_table(running.run()), stopwatch_table(progress.time()),
              progress.checkpoint().steps, progress.checkpoint().mark.count());
        write_message(running.message());
    }

    void write_content(const display::MessageLayer::State& messages, const display::LedLayer::State& leds,
                       const display::Brightness::State& brightness) {
        const std::string_view sources{reinterpret_cast<const char*>(leds.sources.data()), leds.sources.size()};
        print("\n[content]\nsources = \"{}\"\nlevels = \"{}\"\nbrightness = {}\nscroll-ms = {}\n", sources,
              to_hex(leds.levels), brightness.level, messages.scroll_ms);
        if (!brightness.power)
            print("power-off = true\n");
        for (const auto& [field, pages] : messages.pages) {
            for (const display::Page& page : pages.all()) {
                print("\n[[content.pages]]\nhas-turn = {}\nannounced-ns = {}\n", &page.running() == &pages.current(),
                      to_ns(page.announced().until));
                if (page.announced().date)
                    print("announced-date = true\n");
                write_running(page.running());
            }
        }
        for (const display::Notification& notification : messages.notifications.stack()) {
            if (notification.lasts()) {
                print("\n[[content.notifications]]\nid = {}\n", notification.id);
                write_running(*notification.running());
            }
        }
        write_brightness("brightness-fade", brightness.fade);
        write_brightness("brightness-pulse", brightness.pulse);
        if (leds.playback) {
            print("\n[content.playback]\n");
            write_animation(*leds.playback);
        }
        write_fades("fades", leds.fades);
        write_fades("pulses", leds.pulses);
    }

    Files files_;
};

} // namespace

Files serialize(const display::Display& display, const config::Initial& initial) {
    return Writer{}.write(display, initial);
}

} // namespace segmentd::state
