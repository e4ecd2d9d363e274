#pragma once

#include "base/frame.hpp"

#include <memory>
#include <string>
#include <vector>

namespace segmentd::i2c {

/// Where one chip is.
struct Target {
    std::string bus; // the path of its device file
    unsigned address = 0;

    auto operator<=>(const Target&) const = default;
};

/// An open bus, aimed at one address.
class Client {
public:
    virtual ~Client() = default;
    /// The N of /dev/i2c-N, by whatever path the bus was opened.
    virtual unsigned bus_number() const = 0;
    /// One transfer, which sleeps until it is over and does not allocate. Returns 0 or a negative errno.
    virtual int write(Bytes bytes) noexcept = 0;
};

/// What the system has, to explain a device file that is missing.
struct Survey {
    bool has_i2c_dev = false;
    std::vector<std::string> buses; // that are switched on, as the device files that i2c-dev gives them
};

/// A source of buses: the kernel, or the simulator. No call waits for a bus.
class Backend {
public:
    virtual ~Backend() = default;
    virtual Survey survey() = 0;
    /// Throws std::system_error: EBUSY if a kernel driver has the address, and EOPNOTSUPP if the bus has only SMBus.
    virtual std::unique_ptr<Client> open(const Target& target) = 0;
};

} // namespace segmentd::i2c
