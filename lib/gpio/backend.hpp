#pragma once

#include <cerrno>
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
    int error = 0;                    // why the chip would not open, in which case only its path is known
    std::vector<std::string> links{}; // in /dev, that lead to it
    std::string device{};             // its place on its bus, such as "1-0020", which is the same at every boot
    bool slow = false;                // behind I²C, SPI or USB

    std::string name() const { return path.substr(path.rfind('/') + 1); }
};

enum class Use {
    output,
    two_way, // an output that can be released, and is then pulled up
    input,   // pulled down
    tested,  // an input, pulled towards its bit of `levels`, that can be pulled the other way or driven
};

/// Lines of one gpiochip, held until this is destroyed. Bit N stands for the Nth line requested.
/// No call allocates. Each returns a negative errno if it fails.
class Request {
public:
    virtual ~Request() = default;
    /// One system call. `levels` is right for every line.
    virtual int write(unsigned levels, unsigned changed) noexcept = 0;
    /// Whether the writes so far tell how long the next will take at least, as those of a kernel do.
    virtual bool steady() const noexcept { return true; }

    // A line that is read has a request to itself, since libgpiod 1.6 turns a whole request round at once.
    virtual int release() noexcept = 0;
    virtual int take_back(bool level) noexcept = 0;
    /// Returns the level.
    virtual int read() noexcept = 0;
    /// Makes a tested line an input, with the host's weak pull. That succeeds even on a gpiochip that has no pulls.
    virtual int pull(bool /*up*/) noexcept { return -ENOTSUP; }
};

inline constexpr unsigned max_request_lines = 16;

/// A source of lines: libgpiod, or the simulator.
class Backend {
public:
    virtual ~Backend() = default;
    virtual std::vector<ChipInfo> survey() = 0;
    /// Throws std::system_error.
    virtual std::unique_ptr<Request> request(const ChipInfo& chip, std::span<const unsigned> offsets, unsigned levels,
                                             Use use) = 0;
};

} // namespace segmentd::gpio
