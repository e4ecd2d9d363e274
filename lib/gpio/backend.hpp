#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

namespace segmentd::gpio {

struct LineInfo {
    std::string name;
    std::string consumer;
    bool used = false;
};

struct ChipInfo {
    std::string path; // /dev/gpiochipN
    std::string label;
    std::vector<LineInfo> lines;
    int error = 0; // why the chip would not open, in which case only its path is known

    std::string name() const { return path.substr(path.rfind('/') + 1); }
};

/// Output lines of one gpiochip, held until this is destroyed. Bit N stands for the Nth line requested.
class Request {
public:
    virtual ~Request() = default;
    /// One system call, and no allocation. `levels` is right for every line. Returns 0 or an errno.
    virtual int write(unsigned levels, unsigned changed) noexcept = 0;
};

inline constexpr unsigned max_request_lines = 2;

/// A source of lines: libgpiod, or the simulator.
class Backend {
public:
    virtual ~Backend() = default;
    virtual std::vector<ChipInfo> survey() = 0;
    /// Throws std::system_error.
    virtual std::unique_ptr<Request> request(const ChipInfo& chip, std::span<const unsigned> offsets,
                                             unsigned levels) = 0;
};

} // namespace segmentd::gpio
