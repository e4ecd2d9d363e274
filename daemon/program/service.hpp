#pragma once

#include "bus/display_object.hpp"
#include "bus/keypad_object.hpp"
#include "bus/manager_object.hpp"
#include "bus/simulation_object.hpp"
#include "bus/sleep_watch.hpp"
#include "config/source.hpp"
#include "live/sequencer.hpp"
#include "system/time_watch.hpp"

#include <list>

namespace segmentd {

/// Keeps the set of running displays equal to the configuration.
class Service {
public:
    Service(sd_bus* bus, const Surroundings& surroundings, config::Source source, const config::Source::Loaded& first);
    Service(const Service&) = delete;
    Service& operator=(const Service&) = delete;
    /// Leaves each display dark, or as its configuration says.
    ~Service(); // NOLINT(bugprone-exception-escape)

    /// Throws config::Error, having logged it and changed nothing. Otherwise calls `done` once the new configuration is
    /// in force, which is later if a display has to be darkened first.
    void reload(std::function<void()> done = [] {});

private:
    struct Entry {
        Entry(sd_bus* bus, const config::DisplayConfig& config, display::Display display, Supervisor& supervisor,
              const Surroundings& around);

        LiveDisplay live;
        bus::DisplayObject object;
        std::optional<bus::KeypadObject> keypad;
        std::optional<bus::SimulationObject> simulation;
    };
    using Carried = std::map<std::string, state::SavedState>;

    void finish_reload();
    void apply(const config::Source::Loaded& loaded);
    void apply_realtime(const engine::RealTimeOptions& options);
    Carried remove_outdated(const config::Config& config);
    void add_missing(const config::Config& config, const Carried& carried);
    void follow_time();
    void take_news();

    sd_bus* bus_;
    Surroundings around_;
    config::Source source_;
    std::optional<engine::RealTimeOptions> realtime_;
    std::string running_config_;
    state::Saver config_saver_;
    Sequencer sequencer_;
    std::list<Entry> entries_;
    std::optional<config::Source::Loaded> reloading_;
    std::vector<std::function<void()>> reload_waiters_;
    bus::ManagerObject manager_;
    ReadWatch news_watch_;
    TimeWatch time_watch_;
    bus::SleepWatch sleep_watch_;
};

} // namespace segmentd
