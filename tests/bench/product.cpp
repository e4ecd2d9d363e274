#include "product.hpp"

#include <thread>

namespace segmentd::bench {

Product::Product() {
    if (const std::string refused = engine.configure({}); !refused.empty())
        throw std::runtime_error(refused);
}

engine::Channel& Product::open(gpio::Backend& backend, const config::DisplayConfig& display, const Frame& first) {
    const gpio::Claim lines = gpio::LinePool{backend}.claim(display.name, display.pins, false);
    channels.emplace_back(engine.schedule_for(lines), display.setup, lines).post(first);
    return channels.back();
}

void play_under_load(const std::function<void(const Frame&)>& show, Duration time) {
    constexpr Duration frame_period = Duration{1s} / 140;
    std::list<std::jthread> hogs;
    for (int i = 0; i < 2; ++i)
        hogs.emplace_back([](const std::stop_token& stop) {
            while (!stop.stop_requested()) {
            }
        });
    MonotonicClock clock;
    const Time start = now();
    for (int frame = 1; frame * frame_period <= time; ++frame) {
        clock.sleep_until(start + frame * frame_period);
        show(uniform(static_cast<std::uint8_t>(frame)));
    }
}

} // namespace segmentd::bench
