#pragma once

#include "gpio/claim.hpp"
#include "i2c/device.hpp"

namespace segmentd::engine {

/// All that a display holds in order to reach its chips. Each part is let go with the last copy that has it.
struct Holdings {
    Holdings() = default;
    /// Most displays hold only lines, so those convert.
    Holdings(gpio::Claim claim) : lines(std::move(claim)) {}

    bool empty() const { return lines.empty() && devices.empty(); }

    gpio::Claim lines;
    /// An address on an I²C bus for each chip, or none.
    std::vector<std::shared_ptr<i2c::Device>> devices;
};

} // namespace segmentd::engine
