#pragma once

#include "i2c/device.hpp"

#include <map>
#include <stdexcept>

namespace segmentd::i2c {

/// Says why an address cannot be had, and what to do about it.
struct DeviceError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// Hands out addresses on buses, each to one display at a time.
class DevicePool {
public:
    explicit DevicePool(Backend& backend) : backend_(backend) {}

    /// Sends nothing. Throws DeviceError.
    std::shared_ptr<Device> claim(const std::string& display, const Target& target);

private:
    struct Holding {
        std::string display;
        std::weak_ptr<Device> device;
    };

    struct Bus {
        std::shared_ptr<BusHealth> health = std::make_shared<BusHealth>();
        std::map<unsigned, Holding> held; // by address
    };

    Backend& backend_;
    std::map<unsigned, Bus> buses_; // by number
};

} // namespace segmentd::i2c
