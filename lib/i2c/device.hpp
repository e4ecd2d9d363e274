#pragma once

#include "base/clock.hpp"
#include "i2c/backend.hpp"

namespace segmentd::i2c {

/// What all devices on one bus know of it. Only the thread that writes to them uses it.
struct BusHealth {
    Time stuck_until;
};

/// A chip's address on a bus, held until this is destroyed.
class Device {
public:
    Device(std::unique_ptr<Client> client, std::shared_ptr<BusHealth> health)
        : client_(std::move(client)), health_(std::move(health)) {}

    /// One transfer. Returns 0 or an errno, which is ENXIO if nothing answers and ETIMEDOUT if the bus is stuck.
    /// A stuck bus can take a second to say so, and is then left alone for as long, however many chips are on it.
    int write(Bytes bytes, Clock& clock) noexcept;

private:
    std::unique_ptr<Client> client_;
    std::shared_ptr<BusHealth> health_;
};

/// The cause of an error from Device::write(), and the remedy.
std::string explain_write_error(const Target& target, const std::string& chip, int error);

} // namespace segmentd::i2c
