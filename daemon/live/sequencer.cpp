#include "live/sequencer.hpp"

#include "live/hardware.hpp"

#include <spdlog/spdlog.h>

namespace segmentd {
namespace {

bool is_host_scanned(const Supervisor& supervisor) {
    return supervisor.config().setup.chip->host_scanned();
}

} // namespace

void Sequencer::stop_outdated(const config::Config& next) {
    std::set<std::string> outdated;
    for (const Supervisor& supervisor : all_)
        if (const auto* display = next.find(supervisor.config().name);
            display == nullptr || !same_hardware(*display, supervisor.config()))
            outdated.insert(supervisor.config().name);
    for (const config::DisplayConfig& display : next.displays)
        if (find(display.name) == nullptr)
            outdated.insert(display.name);
    if (outdated.empty())
        return;

    const std::set<std::string> linked = hardware_.linked_to(outdated, next);
    // One that has failed has no lines yet.
    for (Supervisor& supervisor : all_)
        if (outdated.contains(supervisor.config().name))
            supervisor.take_hold();
    for (Supervisor& supervisor : all_) {
        const config::DisplayConfig& display = supervisor.config();
        if (outdated.contains(display.name)) {
            supervisor.stop(dark_frame(display.setup.geometry()));
        } else if (linked.contains(display.name)) {
            spdlog::debug("{}: its lines are requested again, since the reload changes who shares them", display.name);
            supervisor.stop(std::nullopt);
        }
    }
}

bool Sequencer::settled() const {
    return std::ranges::none_of(all_, &Supervisor::stopping);
}

void Sequencer::release_outdated_keys(const config::Config& next) {
    for (Supervisor& supervisor : all_) {
        const config::DisplayConfig& before = supervisor.config();
        const config::DisplayConfig* after = next.find(before.name);
        for (const unsigned key : supervisor.keypad().held()) {
            if (after == nullptr || after->setup.chip != before.setup.chip || key >= after->keys.all.size())
                supervisor.keypad().release(key);
            else if (after->keys.all[key] != before.keys.all[key])
                supervisor.keypad().ignore_while_held(key);
        }
    }
}

void Sequencer::configure(const config::Config& config) {
    std::list<Supervisor> before = std::exchange(all_, {});
    for (const config::DisplayConfig& display : config.displays) {
        const auto same_name = [&](const Supervisor& old) { return old.config().name == display.name; };
        if (const auto old = std::ranges::find_if(before, same_name); old != before.end()) {
            old->configure(display);
            all_.splice(all_.end(), before, old);
        } else {
            all_.emplace_back(display, hardware_, engine_, loop_);
        }
        if (all_.back().stopped())
            all_.back().let_go();
    }
    for (const Supervisor& removed : before)
        hardware_.forget(removed.config().name);
    hardware_.expect(config);
}

void Sequencer::start() {
    for (Supervisor& supervisor : all_)
        if (supervisor.stopped())
            supervisor.start();
    for (Supervisor& supervisor : all_)
        supervisor.keep_dark(asleep_ && is_host_scanned(supervisor));
}

void Sequencer::leave(const std::function<std::optional<Frame>(const config::DisplayConfig&)>& last_frame) {
    std::vector<std::pair<Supervisor&, std::optional<Frame>>> endings;
    for (Supervisor& supervisor : all_) {
        std::optional<Frame> last = last_frame(supervisor.config());
        if (last)
            supervisor.take_hold();
        else
            supervisor.deselect();
        endings.emplace_back(supervisor, std::move(last));
    }
    for (auto& [supervisor, last] : endings)
        supervisor.stop(std::move(last));
    while (!settled()) {
        engine_.wait_for_news();
        poll();
    }
    for (Supervisor& supervisor : all_)
        supervisor.keypad().release_all();
}

bool Sequencer::any_host_scanned() const {
    return std::ranges::any_of(all_, is_host_scanned);
}

void Sequencer::prepare_for_sleep(const std::shared_ptr<void>& delay) {
    asleep_ = true;
    for (Supervisor& supervisor : all_) {
        if (!is_host_scanned(supervisor))
            continue;
        supervisor.keep_dark(true);
        supervisor.sync([delay](const std::string& /*error*/) {});
    }
}

void Sequencer::wake() {
    asleep_ = false;
    for (Supervisor& supervisor : all_)
        supervisor.keep_dark(false);
    engine_.refresh_all(); // the chips may have lost their power
}

void Sequencer::poll() {
    engine_.clear_news();
    for (Supervisor& supervisor : all_)
        supervisor.poll();
    if (engine_.keys_slowed() && !slow_keys_reported_) {
        slow_keys_reported_ = true;
        spdlog::warn("reading all keys every 20 ms would take too much of a core, so they are read less often, and "
                     "short taps may be lost; raise clock-khz, or remove keys from the displays that need none");
    }
}

Supervisor* Sequencer::find(const std::string& display) {
    for (Supervisor& supervisor : all_)
        if (supervisor.config().name == display)
            return &supervisor;
    return nullptr;
}

Supervisor& Sequencer::of(const std::string& display) {
    if (Supervisor* found = find(display))
        return *found;
    throw std::out_of_range("there is no display " + display);
}

} // namespace segmentd
