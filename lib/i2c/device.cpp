#include "i2c/device.hpp"

#include <cerrno>
#include <system_error>

#include <fmt/core.h>

namespace segmentd::i2c {

int Device::write(Bytes bytes, Clock& clock) noexcept {
    constexpr Duration slowest_refusal = 300ms;
    constexpr Duration rest = 1s;
    const Time began = clock.now();
    if (began < health_->stuck_until)
        return ETIMEDOUT;
    const int error = -client_->write(bytes);
    if (error == 0)
        return 0;

    // A bit-banged bus that has timed out reports only that nothing answered.
    const Time ended = clock.now();
    if (error == ETIMEDOUT || ended - began > slowest_refusal) {
        health_->stuck_until = ended + rest;
        return ETIMEDOUT;
    }
    // Each kind of adapter has its own word for a missing acknowledgement.
    return error == EREMOTEIO || error == EIO ? ENXIO : error;
}

std::string explain_write_error(const Target& target, const std::string& chip, int error) {
    if (error == ENXIO)
        return fmt::format("no {} answers at address {:#x} on {}; check its supply, that SDA and SCL are not swapped, "
                           "and its address jumpers; i2cdetect shows what is on the bus",
                           chip, target.address, target.bus);
    if (error == ETIMEDOUT)
        return fmt::format("the I2C bus {} is stuck; check for a short on SDA or SCL, and that every chip on it has "
                           "power",
                           target.bus);
    return fmt::format("cannot write to address {:#x} on {}: {}; check the bus's connection and the kernel log",
                       target.address, target.bus, std::generic_category().message(error));
}

} // namespace segmentd::i2c
