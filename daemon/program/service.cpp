#include "program/service.hpp"

#include "live/last_frame.hpp"
#include "names.hpp"

#include <spdlog/spdlog.h>

namespace segmentd {
namespace {

const char* describe_change(const config::DisplayConfig& running, const config::DisplayConfig* next) {
    if (next == nullptr)
        return "removed";
    if (same_hardware(*next, running))
        return "changed, but not its chips or lines";
    return "its chips, their settings or their lines have changed";
}

} // namespace

Service::Entry::Entry(sd_bus* bus, const config::DisplayConfig& config, display::Display display,
                      Supervisor& supervisor, const Surroundings& around)
    : live(config, std::move(display), supervisor, around), object(bus, live) {
    if (config.setup.settings.keys)
        keypad.emplace(bus, live.config(), live.supervisor().keypad());
    if (around.hardware.simulated())
        simulation.emplace(bus, live.config(), live.supervisor(), around.hardware);
}

Service::Service(sd_bus* bus, const Surroundings& surroundings, config::Source source,
                 const config::Source::Loaded& first)
    : bus_(bus), around_(surroundings), source_(std::move(source)),
      config_saver_(around_.loop, [this] { return around_.store.save_running_config(running_config_); }),
      sequencer_(around_.hardware, around_.engine, around_.loop),
      manager_(bus, around_.engine, [this](std::function<void()> done) { reload(std::move(done)); }),
      news_watch_(around_.loop, around_.engine.news_fd(), [this] { take_news(); }),
      time_watch_(around_.loop, [this] { follow_time(); }),
      sleep_watch_(bus, {[this](const auto& delay) { sequencer_.prepare_for_sleep(delay); },
                         [this] {
                             follow_time();
                             sequencer_.wake();
                         }}) {
    around_.time_sync.listen([this] { follow_time(); });
    apply(first);
}

// NOLINTNEXTLINE(bugprone-exception-escape): what last_frame() could refuse was checked with the configuration
Service::~Service() {
    sequencer_.leave([&](const config::DisplayConfig& config) {
        for (const Entry& entry : entries_)
            if (entry.live.config().name == config.name)
                return last_frame(config, entry.live.display(), current_time());
        return dark_frame(config.setup.geometry()); // a reload has failed half way
    });
}

void Service::reload(std::function<void()> done) {
    try {
        config::Source::Loaded loaded = source_.load();
        source_.check_cpu(loaded.config);
        reloading_ = std::move(loaded); // in place of any that is still waiting
    } catch (const config::Error& error) {
        spdlog::error("{} (the old configuration runs on)", error.what());
        throw;
    }
    reload_waiters_.push_back(std::move(done));
    sequencer_.stop_outdated(reloading_->config);
    finish_reload();
}

void Service::finish_reload() {
    if (!reloading_ || !sequencer_.settled())
        return;
    const config::Source::Loaded loaded = std::move(*reloading_);
    reloading_.reset();
    apply(loaded);
    spdlog::info("reloaded {}", source_.name());
    const auto waiters = std::exchange(reload_waiters_, {});
    for (const auto& done : waiters)
        done();
}

void Service::apply(const config::Source::Loaded& loaded) {
    apply_realtime(loaded.config.realtime);
    sequencer_.release_outdated_keys(loaded.config);
    const Carried carried = remove_outdated(loaded.config);
    running_config_ = loaded.bytes;
    config_saver_.save_now();
    sequencer_.configure(loaded.config);
    sequencer_.start();
    add_missing(loaded.config, carried);
    sleep_watch_.want_delay(sequencer_.any_host_scanned());
    if (entries_.empty())
        spdlog::info("no display is configured, so no pin is touched; describe yours in {}, then run: systemctl reload "
                     "segmentd",
                     source_.name());
}

void Service::apply_realtime(const engine::RealTimeOptions& options) {
    if (realtime_ == options)
        return;
    realtime_ = options;
    const bool was_real_time = around_.engine.real_time();
    const std::string refused = around_.engine.configure(options);
    if (!refused.empty())
        spdlog::warn("{}", refused);
    if (around_.engine.real_time() != was_real_time)
        manager_.announce_real_time();
}

Service::Carried Service::remove_outdated(const config::Config& config) {
    Carried carried;
    for (auto entry = entries_.begin(); entry != entries_.end();) {
        const config::DisplayConfig& running = entry->live.config();
        const config::DisplayConfig* next = config.find(running.name);
        if (next != nullptr && *next == running) {
            spdlog::debug("{}: unchanged", running.name);
            ++entry;
            continue;
        }
        const std::string name = running.name;
        const bool removed = next == nullptr;
        spdlog::debug("{}: {}", name, describe_change(running, next));
        entry->live.change([&](display::Display& display, Now) {
            if (removed) {
                display.messages().end_pages(display::Reason::dropped);
                display.messages().end_notifications(display::Reason::dropped);
            } else {
                display.messages().drop_tied();
            }
        });
        carried.emplace(name, state::capture(entry->live.display(), running.initial));
        sd_bus_emit_object_removed(bus_, display_path(name).c_str());
        entry = entries_.erase(entry);
    }
    return carried;
}

void Service::add_missing(const config::Config& config, const Carried& carried) {
    std::list<Entry> added;
    for (const config::DisplayConfig& display : config.displays) {
        const auto is_running = [&](const Entry& entry) { return entry.live.config().name == display.name; };
        if (std::any_of(entries_.begin(), entries_.end(), is_running))
            continue;
        spdlog::info("{}: {}{}", display.name, around_.hardware.simulated() ? "simulated " : "", display.chip_name);
        const auto before = carried.find(display.name);
        added.emplace_back(bus_, display,
                           before != carried.end() ? state::resume(display, before->second, current_time())
                                                   : around_.store.resume(display, current_time()),
                           sequencer_.of(display.name), around_);
    }
    around_.store.keep_only(config);

    for (Entry& entry : added) {
        entry.live.start({[&entry] { entry.object.announce(); },
                          [&entry](const auto& finished) { entry.object.signal_finished(finished); }});
        sd_bus_emit_object_added(bus_, display_path(entry.live.config().name).c_str());
    }
    entries_.splice(entries_.end(), added);
}

void Service::follow_time() {
    for (Entry& entry : entries_)
        entry.live.follow_time();
}

void Service::take_news() {
    sequencer_.poll();
    finish_reload();
}

} // namespace segmentd
