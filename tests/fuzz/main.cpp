#include "targets.hpp"

#include <cstdint>

#ifndef FUZZ_TARGET
#define FUZZ_TARGET config
#endif

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    segmentd::fuzz::FUZZ_TARGET({reinterpret_cast<const char*>(data), size});
    return 0;
}
