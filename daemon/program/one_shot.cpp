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
namespace {

std::string describe_content(const display::Message& message) {
    using enum display::Message::Kind;
    if (message.kind == text)
        return "text " + quote(message.text);
    if (message.kind == clock)
        return "clock " + quote(message.text);
    if (message.kind == number)
        return fmt::format("number {}", message.number);
    return "timer";
}

std::string describe(const display::Message& message) {
    return describe_content(message) + (message.field.empty() ? "" : " in " + message.field);
}

} // namespace

int list_chips() {
    const auto row = [](const auto&... cells) {
        fmt::print("{}\n", trim(fmt::format("{:10}{:9}{:9}{:16}{}", cells...)));
    };
    row("CHIP", "LEDS", "KEYS", "LINES", "ALSO");
    for (const chips::Chip& chip : chips::table()) {
        const auto [grids, segments] = chip.geometry(chip.default_settings());
        std::vector<std::string> pins;
        for (const chips::PinRole& pin : chip.pins)
            pins.emplace_back(pin.name);
        row(chip.names[0], fmt::format("{} x {}", grids, segments),
            chip.keys.size() == 0 ? "" : fmt::format("{} x {}", chip.keys.rows, chip.keys.columns), join(pins),
            join({chip.names.begin() + 1, chip.names.end()}));
    }
    fmt::print("\n{:19}{:9}{}\n", "MODULE", "CHIP", "BOARD");
    for (const config::Module& module : config::modules())
        fmt::print("{:19}{:9}{}\n", module.name, module.chip, module.description);
    return EXIT_SUCCESS;
}

int check_configuration(const Options& options) {
    const config::Source source{options.config, options.simulate};
    const config::Config config = source.load().config;
    try {
        source.check_cpu(config);
    } catch (const config::Error& error) {
        spdlog::warn("{}", error.what());
    }
    for (const config::DisplayConfig& display : config.displays) {
        std::vector<std::string> facts{display.chip_name};
        for (const gpio::Pin& pin : display.pins)
            if (std::string fact = pin.name + ' ' + pin.line.to_string();
                std::count(facts.begin(), facts.end(), fact) == 0)
                facts.push_back(std::move(fact));
        const display::Matrix* matrix = display.wiring.matrix();
        facts.push_back(matrix ? fmt::format("{} x {} pixels", matrix->width, matrix->height)
                               : fmt::format("{} digits", display.wiring.whole().width));
        for (const auto& [name, field] : display.wiring.fields())
            facts.push_back("field " + name);
        for (const auto& [name, leds] : display.wiring.named())
            facts.push_back("LED " + name);
        if (!display.keys.listed.empty())
            facts.push_back(display.keys.listed == display.keys.all ? "keys"
                                                                    : "keys " + join(display.keys.listed, " "));
        for (const display::Message& message : display.initial.messages)
            facts.push_back(describe(message));
        fmt::print("{}: {}\n", display.name, join(facts));
        for (const gpio::Pin& pin : display.pins)
            if (const std::string doubt = pin.line.doubt(); !doubt.empty())
                spdlog::warn("{}: {} line {}: {}; unless this is a Compute Module, the display will fail", display.name,
                             pin.name, pin.line.to_string(), doubt);
    }
    fmt::print("The configuration is valid{}.\n", config.displays.empty() ? ", but has no display" : "");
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
        return last_frame(display, store.resume(display, now), now);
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
