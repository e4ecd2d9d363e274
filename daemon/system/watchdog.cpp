#include "system/watchdog.hpp"

#include <spdlog/spdlog.h>
#include <systemd/sd-daemon.h>

namespace segmentd {

Watchdog::Watchdog(EventLoop& loop, engine::Engine& engine) : engine_(engine), timer_(loop, [this] { tick(); }) {
    std::uint64_t timeout_us = 0;
    if (sd_watchdog_enabled(0, &timeout_us) > 0) {
        // The watchdog is fed three times in each timeout, so that one late answer is forgiven.
        period_ = Duration{std::chrono::microseconds{timeout_us}} / 3;
        timer_.set(steady_now() + period_);
    }
}

void Watchdog::tick() {
    const bool responsive = engine_.responsive();
    if (responsive)
        sd_notify(0, "WATCHDOG=1");
    else if (!starved_)
        spdlog::error("the real-time thread does not answer, so the watchdog is not being fed");
    starved_ = !responsive;
    timer_.set(steady_now() + period_);
}

} // namespace segmentd
