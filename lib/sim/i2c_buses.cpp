#include "sim/i2c_buses.hpp"

#include <cerrno>
#include <system_error>

namespace segmentd::sim {

class I2cBuses::BusClient final : public i2c::Client {
public:
    BusClient(I2cBuses& buses, const Bus& bus, i2c::Target target)
        : buses_(buses), bus_(bus), target_(std::move(target)) {}

    unsigned bus_number() const override { return bus_.number; }

    int write(Bytes bytes) noexcept override {
        constexpr Duration byte_time = 90us; // nine clocks
        Clock& clock = buses_.clock_;
        const Fault fault = bus_.fault;
        if (fault == Fault::stuck) {
            clock.sleep_until(clock.now() + 1s);
            return -ETIMEDOUT;
        }
        if (fault != Fault::none)
            return -ENODEV;
        clock.sleep_until(clock.now() + byte_time * (1 + std::ssize(bytes)));
        return buses_.deliver_(target_, bytes, clock.now()) ? 0 : -EREMOTEIO;
    }

private:
    I2cBuses& buses_;
    const Bus& bus_;
    i2c::Target target_;
};

std::optional<I2cBuses::Fault> I2cBuses::fault_named(std::string_view name) {
    constexpr std::pair<std::string_view, Fault> names[] = {
        {"i2c-off", Fault::switched_off},
        {"no-i2c-dev", Fault::no_i2c_dev},
        {"no-permission", Fault::no_permission},
        {"kernel-driver", Fault::kernel_driver},
        {"stuck-bus", Fault::stuck},
        {"mend-bus", Fault::none},
    };
    for (const auto& [known, fault] : names)
        if (known == name)
            return fault;
    return std::nullopt;
}

I2cBuses::Bus& I2cBuses::bus_at(const std::string& path) {
    const auto [entry, is_new] = buses_.try_emplace(path);
    if (is_new)
        entry->second.number = static_cast<unsigned>(buses_.size());
    return entry->second;
}

i2c::Survey I2cBuses::survey() {
    i2c::Survey found;
    found.has_i2c_dev = true;
    for (const auto& [path, bus] : buses_) {
        if (bus.fault == Fault::no_i2c_dev)
            found.has_i2c_dev = false;
        if (bus.fault != Fault::switched_off)
            found.buses.push_back(path);
    }
    return found;
}

std::unique_ptr<i2c::Client> I2cBuses::open(const i2c::Target& target) {
    const Bus& bus = bus_at(target.bus);
    const Fault fault = bus.fault;
    if (fault == Fault::switched_off || fault == Fault::no_i2c_dev)
        throw std::system_error(ENOENT, std::generic_category());
    if (fault == Fault::no_permission)
        throw std::system_error(EACCES, std::generic_category());
    if (fault == Fault::kernel_driver)
        throw std::system_error(EBUSY, std::generic_category());
    return std::make_unique<BusClient>(*this, bus, target);
}

} // namespace segmentd::sim
