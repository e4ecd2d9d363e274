#include "program/service.hpp"

#include "names.hpp"

#include <spdlog/spdlog.h>

namespace segmentd {

Service::Entry::Entry(sd_bus* bus, const config::DisplayConfig& config, display::Display display,
                      const Surroundings& around)
    : live(config, std::move(display), around), object(bus, live, around.engine) {
    if (config.setup.settings.keys)
        keypad.emplace(bus, live.config(), live.supervisor().keypad());
    if (around.hardware.simulated())
        simulation.emplace(bus, live.config(), live.supervisor(), around.hardware);
}

Service::Service(sd_bus* bus, const Surroundings& surroundings, config::Source source,
                 const config::Source::Loaded& first)
    : bus_(bus), around_(surroundings), source_(std::move(source)), manager_(bus, around_.engine, [this] { reload(); }),
      news_watch_(around_.loop, around_.engine.news_fd(), [this] { take_news(); }), time_watch_(around_.loop, [this] {
          for (Entry& entry : entries_)
              entry.live.follow_time();
      }) {
    apply(first);
}

// NOLINTNEXTLINE(bugprone-exception-escape): what leave() could refuse was checked with the configuration
Service::~Service() {
    for (Entry& entry : entries_)
        entry.live.leave();
    // Before any line is let go: a floating strobe would let a chip take its neighbour's last frame.
    for (Entry& entry : entries_)
        entry.live.supervisor().finish();
}

void Service::reload() {
    try {
        const config::Source::Loaded loaded = source_.load();
        source_.check_cpu(loaded.config);
        apply(loaded);
    } catch (const config::Error& error) {
        spdlog::error("{} (the old configuration runs on)", error.what());
        throw;
    }
    spdlog::info("reloaded {}", source_.name());
}

void Service::apply(const config::Source::Loaded& loaded) {
    apply_realtime(loaded.config.realtime);
    Carried carried = remove_outdated(loaded.config);
    around_.store.save_running_config(loaded.bytes);
    add_missing(loaded.config, std::move(carried));
    if (entries_.empty())
        spdlog::info("no display is configured, so no pin is touched; describe yours in {}, then run: systemctl reload "
                     "segmentd",
                     source_.name());
}

void Service::apply_realtime(const engine::RealTimeOptions& options) {
    if (std::exchange(realtime_, options) == options)
        return;
    const bool was_real_time = around_.engine.real_time();
    if (const std::string refused = around_.engine.configure(options); !refused.empty())
        spdlog::warn("{}", refused);
    if (around_.engine.real_time() != was_real_time)
        manager_.announce_real_time();
}

Service::Carried Service::remove_outdated(const config::Config& config) {
    Carried carried;
    for (auto entry = entries_.begin(); entry != entries_.end();) {
        const config::DisplayConfig& running = entry->live.config();
        if (std::find(config.displays.begin(), config.displays.end(), running) != config.displays.end()) {
            ++entry;
            continue;
        }
        const std::string name = running.name;
        const bool removed = std::none_of(config.displays.begin(), config.displays.end(),
                                          [&](const config::DisplayConfig& display) { return display.name == name; });
        entry->live.change([&](display::Display& display, display::Now) { display.drop(removed); });
        carried.emplace(name, state::capture(entry->live.display(), running.initial));
        entry->live.supervisor().keypad().release_all();
        sd_bus_emit_object_removed(bus_, display_path(name).c_str());
        entry->live.darken();
        entry = entries_.erase(entry);
    }
    return carried;
}

void Service::add_missing(const config::Config& config, Carried carried) {
    std::list<Entry> added;
    for (const config::DisplayConfig& display : config.displays) {
        const auto is_running = [&](const Entry& entry) { return entry.live.config().name == display.name; };
        if (std::any_of(entries_.begin(), entries_.end(), is_running))
            continue;
        spdlog::info("{}: {}{}", display.name, around_.hardware.simulated() ? "simulated " : "", display.chip_name);
        if (auto before = carried.extract(display.name))
            added.emplace_back(bus_, display, state::resume(display, before.mapped(), current_time()), around_)
                .live.save();
        else
            added.emplace_back(bus_, display, around_.store.resume(display, current_time()), around_);
    }
    for (const auto& [name, state] : carried) {
        around_.store.forget(name);
        around_.hardware.forget(name);
    }

    // Only now that every line is held: a chip whose strobe still floated would take its neighbour's data.
    for (Entry& entry : added) {
        entry.live.start({[&entry] { entry.object.announce(); },
                          [&entry](const auto& finished) { entry.object.signal_finished(finished); }});
        sd_bus_emit_object_added(bus_, display_path(entry.live.config().name).c_str());
    }
    entries_.splice(entries_.end(), added);
}

void Service::take_news() {
    around_.engine.clear_news();
    for (Entry& entry : entries_)
        entry.live.supervisor().poll();
}

} // namespace segmentd
