#pragma once

#include "bench.hpp"
#include "i2c/device_pool.hpp"
#include "sim/i2c_buses.hpp"
#include "state/saved_state.hpp"

namespace segmentd::bench {

/// A display on a simulated I²C bus, whose bytes are counted.
class Backpack {
public:
    Backpack(engine::Engine& engine, const std::string& settings)
        : config(config::parse("[display.a]\n" + settings, "bench").displays.at(0)) {
        engine::Holdings holdings;
        for (const i2c::Target& target : config.targets)
            holdings.devices.push_back(devices_.claim(config.name, target));
        channel_.emplace(engine.schedule_for(holdings), config.setup, holdings);
    }

    engine::Channel& channel() { return channel_.value(); }

    /// Returns the bytes that it took, with the addresses.
    std::size_t show(const std::string& text) {
        config::DisplayConfig showing = config;
        showing.initial.messages.at(0).text = text;
        const Now moment{now(), {}};
        const std::size_t before = bytes_;
        channel().post(state::resume(showing, std::nullopt, moment).render(moment).value);
        while (channel().shown() < channel().posted() && channel().error() == 0)
            std::this_thread::sleep_for(1ms);
        if (channel().error() != 0)
            throw std::runtime_error("the simulated bus failed");
        return bytes_ - before;
    }

    const config::DisplayConfig config;

private:
    MonotonicClock clock_;
    std::atomic<std::size_t> bytes_ = 0;
    sim::I2cBuses buses_{clock_, [this](const i2c::Target& /*target*/, Bytes message, Time /*time*/) {
                             bytes_ += 1 + message.size();
                             return true;
                         }};
    i2c::DevicePool devices_{buses_};
    std::optional<engine::Channel> channel_;
};

} // namespace segmentd::bench
