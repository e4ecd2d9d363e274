#pragma once

#include "gpio/backend.hpp"

#include <optional>
#include <stdexcept>

namespace segmentd::gpio {

/// A line cannot be had. The message names the line, the cause and the remedy.
struct LineError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// A line as the configuration gives it: by name, or by chip and offset.
struct LineSpec {
    std::string name;
    std::string chip; // a label, device, name or path; empty for the Pi header's
    std::optional<unsigned> offset;
    bool names_its_chip = false; // written as CHIP:OFFSET, which is no slip

    /// Reads "NAME", "CHIP:OFFSET" or "OFFSET", the last on `default_chip`.
    static std::optional<LineSpec> parse(std::string_view text, std::string_view default_chip = "");

    std::string to_string() const;
    /// Equal for two spellings of one line, as far as that can be told without asking the kernel.
    std::string identity() const;
    /// The offset on the Pi header's chip that this stands for, if any.
    std::optional<unsigned> header_offset() const;
    /// A warning if this looks like a header pin's number and not a GPIO's, or else "".
    std::string doubt() const;

    bool operator==(const LineSpec&) const = default;
};

struct Line {
    const ChipInfo* chip = nullptr;
    unsigned offset = 0;

    const LineInfo& info() const { return chip->lines[offset]; }
    /// "/dev/gpiochip0:17"
    std::string id() const { return chip->path + ':' + std::to_string(offset); }
};

/// The result points into `chips`. Throws LineError.
Line locate(const LineSpec& spec, const std::vector<ChipInfo>& chips);

/// The running kernel's release, as uname -r prints it.
std::string kernel_release();

/// What to do about a gpiochip that answers with this errno, when it is opened or a line is requested for `use`.
std::string explain_chip_error(const std::string& path, int error, Use use = Use::output,
                               const std::string& kernel = kernel_release());

} // namespace segmentd::gpio
