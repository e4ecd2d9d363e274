#pragma once

#include "i2c/backend.hpp"

namespace segmentd::i2c {

/// The kernel's buses, through /dev/i2c-N.
class I2cDev final : public Backend {
public:
    Survey survey() override;
    std::unique_ptr<Client> open(const Target& target) override;
};

} // namespace segmentd::i2c
