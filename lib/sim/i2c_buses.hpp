#pragma once

#include "base/clock.hpp"
#include "i2c/backend.hpp"

#include <atomic>
#include <functional>
#include <map>
#include <optional>

namespace segmentd::sim {

/// I²C buses of 100 kHz, which can be made to fail. There is one at any path that is asked for.
class I2cBuses final : public i2c::Backend {
public:
    enum class Fault {
        none,
        switched_off,
        no_i2c_dev,
        no_permission,
        kernel_driver, // has every address
        stuck,         // a write takes a second to fail
    };

    /// Hands a message to the chip at that target, and returns whether it was acknowledged.
    using Deliver = std::function<bool(const i2c::Target&, Bytes, Time)>;

    I2cBuses(Clock& clock, Deliver deliver) : clock_(clock), deliver_(std::move(deliver)) {}

    /// For "i2c-off", "no-i2c-dev", "no-permission", "kernel-driver", "stuck-bus" or "mend-bus".
    static std::optional<Fault> fault_named(std::string_view name);
    /// It lasts until the next call. Any fault also ends the writes of those who have the bus open.
    void set_fault(const std::string& bus, Fault fault) { bus_at(bus).fault = fault; }

    i2c::Survey survey() override;
    std::unique_ptr<i2c::Client> open(const i2c::Target& target) override;

private:
    class BusClient;

    struct Bus {
        unsigned number = 0;
        std::atomic<Fault> fault = Fault::none;
    };

    Bus& bus_at(const std::string& path);

    Clock& clock_;
    Deliver deliver_;
    std::map<std::string, Bus> buses_;
};

} // namespace segmentd::sim
