#pragma once

#include "bench.hpp"
#include "gpio/gpiod.hpp"

#include <functional>
#include <list>

namespace segmentd::bench {

/// segmentd's own engine, at real-time priority, on the kernel's lines.
struct Product {
    Product();

    engine::Channel& open(gpio::Backend& backend, const config::DisplayConfig& display, const Frame& first);

    gpio::Gpiod kernel;
    engine::Engine engine;
    std::list<engine::Channel> channels;
};

/// Plays frames in which every LED changes, while two threads burn the CPU.
void play_under_load(const std::function<void(const Frame&)>& show, Duration time);

} // namespace segmentd::bench
