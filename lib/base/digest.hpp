#pragma once

#include <cstdint>

namespace segmentd {

/// 64-bit FNV-1a, a value at a time. std::hash has only 32 bits on some boards.
class Digest {
public:
    void add(std::uint64_t value) { value_ = (value_ ^ value) * 0x100000001b3; }
    std::uint64_t value() const { return value_; }

private:
    std::uint64_t value_ = 0xcbf29ce484222325;
};

} // namespace segmentd
