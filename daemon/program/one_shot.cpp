#include "program/one_shot.hpp"

#include "base/strings.hpp"
#include "config/modules.hpp"
#include "config/source.hpp"
#include "live/hardware.hpp"
#include "live/last_frame.hpp"
#include "live/live_display.hpp"
#include "live/sequencer.hpp"
#include "state/store.hpp"

#include <spdlog/spdlog.h>

namespace segmentd {

int list_chips() {
    const auto row = [](const auto&... cells) {
        fmt::print("{}\n", trim(fmt::format("{:11}{:9}{:9}{:16}{}", cells...)));
    };
    row("CHIP", "LEDS", "KEYS", "LINES", "ALSO");
    for (const chips::Chip& chip : chips::table()) {
        chips::Settings settings = chip.default_settings();
        std::vector<std::string> pins;
        for (const chips::PinRole& pin : chip.pins)
            pins.emplace_back(pin.name);
        if (chip.needs_led_lines()) {
            for (const chips::LineList& list : chip.led_lines) {
                pins.emplace_back(list.name);
                settings.values[list.name] = list.most;
            }
        }
        const auto [grids, segments] = chip.geometry(settings);
        if (chip.i2c)
            pins.emplace_back("I2C");
        row(chip.names[0], fmt::format("{} x {}", grids, segments),
            chip.keys.size() == 0 ? "" : fmt::format("{} x {}", chip.keys.rows, chip.keys.columns), join(pins),
            join({chip.names.begin() + 1, chip.names.end()}));
    }
    fmt::print("\n{:22}{:11}{}\n", "MODULE", "CHIP", "BOARD");
    for (const config::Module& module : config::modules())
        fmt::print("{:22}{:11}{}\n", module.name, module.chip, module.description);
    return EXIT_SUCCESS;
}

int blank_displays(const Options& options) {
    const state::Store store;
    const std::string running = store.running_config();
    const config::Config config =
        config::Source{options.config.empty() ? running : options.config, options.simulate}.load().config;
    EventLoop loop;
    Hardware hardware{options.simulate, options.trace, config};
    engine::Engine engine;
    Sequencer sequencer{hardware, engine, loop};
    sequencer.configure(config);
    sequencer.leave([&](const config::DisplayConfig& display) -> std::optional<Frame> {
        if (!options.except_kept)
            return dark_frame(display.setup.geometry());
        // Without the daemon's files, only the chip knows what it was showing.
        if (display.keep_on_exit && !store.has_state(display.name))
            return std::nullopt;
        const Now now = current_time();
        try {
            return last_frame(display, store.resume(display, now), now);
        } catch (const std::runtime_error& error) {
            spdlog::warn("{}", error.what());
            return dark_frame(display.setup.geometry());
        }
    });

    int status = EXIT_SUCCESS;
    for (const config::DisplayConfig& display : config.displays) {
        if (const std::string& error = sequencer.of(display.name).error(); !error.empty()) {
            spdlog::error("{}: cannot blank it: {}", display.name, error);
            status = EXIT_FAILURE;
        }
    }
    return status;
}

} // namespace segmentd
