#pragma once

#include "state/state_format.hpp"

#include <fmt/core.h>
#include <gtest/gtest.h>

namespace segmentd::test {

inline config::DisplayConfig configured(const std::string& settings, const std::string& chip = "aip33616") {
    std::string text = fmt::format("[display.test]\nchip = \"{}\"\n", chip);
    for (const auto& pin : chips::find(chip)->pins)
        text += fmt::format("{0} = \"{0}\"\n", pin.name);
    return config::parse(text + settings, "test").displays.at(0);
}

/// A display, and a time that the test moves.
struct Panel : display::Display {
    explicit Panel(const std::string& settings = "", const std::string& chip = "aip33616")
        : Panel(configured(settings, chip)) {}
    explicit Panel(const config::DisplayConfig& config)
        : Display(state::resume(config, std::nullopt, start)), initial(config.initial) {}

    void show(const display::Dictionary& dictionary) {
        Display::show(to_message(dictionary, display::Layer::beneath), now);
    }
    void notify(std::uint32_t id, const display::Dictionary& dictionary) {
        messages().notify(id, to_message(dictionary, display::Layer::notification), now);
    }
    void notify(std::uint32_t id, const std::string& text, double priority, double ms) {
        notify(id, {{"text", text}, {"priority", priority}, {"expire-ms", ms}});
    }

    void dismiss(std::uint32_t id) { messages().dismiss(id); }
    void set_brightness(std::uint8_t level) { brightness().set(level); }
    display::FinishedList take_finished() { return messages().take_finished(); }
    std::string text() const { return messages().text(); }

    std::string with(const display::Dictionary& dictionary) {
        show(dictionary);
        return shows();
    }

    Panel& after(Duration time) {
        now = {now.steady + time, now.wall + time};
        return *this;
    }

    Frame frame() { return render(now).value; }
    unsigned level(unsigned grid, unsigned segment) {
        return frame().levels[wiring().geometry().led_at(grid, segment)];
    }

    Duration until_next_change() {
        const Time next = render(now).next_change;
        return next == never ? Duration::max() : next - now.steady;
    }

    /// The grids in order, in hex.
    std::string shows() {
        const Frame shown = frame();
        const FrameView view{shown.levels, wiring().geometry().segments};
        std::string text;
        for (unsigned grid = 0; grid < view.grids(); ++grid)
            text += fmt::format("{}{:02X}", grid == 0 ? "" : " ", view.lit(grid));
        return text;
    }

    std::string with_text(const std::string& text) { return with({{"text", text}}); }
    std::string with_number(double value) { return with({{"number", value}}); }
    std::string with_clock(const std::string& format) { return with({{"clock", format}}); }

    static constexpr Now start{Time{1000s + 3ms}, WallTime{1'700'000'000s}}; // 2023-11-14 22:13:20 UTC
    Now now = start;
    config::Initial initial;
};

/// What such a display looks like with this text, from the left.
inline std::string picture(const std::string& text, const std::string& settings = "",
                           const std::string& chip = "aip33616") {
    return Panel{settings, chip}.with_text(text);
}

inline display::FinishedList ended(Panel& panel) {
    panel.frame();
    return panel.take_finished();
}

/// The display that a new daemon makes of the saved state.
inline Panel restarted(const Panel& before, const config::DisplayConfig& config) {
    Panel panel = before;
    const state::Files files = state::serialize(before, before.initial);
    const state::Origin origin{"f", before.now.steady, 0ns,
                               [&](const std::string& part) { return files.parts.at(part)(); }};
    static_cast<display::Display&>(panel) = state::resume(config, state::deserialize(files.state, origin), before.now);
    panel.initial = config.initial;
    return panel;
}

inline Panel restarted(const Panel& before, const std::string& settings = "", const std::string& chip = "aip33616") {
    return restarted(before, configured(settings, chip));
}

inline constexpr Duration still = Duration::max();
using ByteList = std::vector<std::uint8_t>;

} // namespace segmentd::test
