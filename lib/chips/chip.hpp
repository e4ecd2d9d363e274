#pragma once

#include "base/frame.hpp"
#include "chips/wire.hpp"

#include <optional>
#include <string_view>

namespace segmentd::chips {

struct Options {
    unsigned clock_khz = 0;
    unsigned scan_hz = 125;
    unsigned grids = 4;
    double max_current_ma = 20;

    /// With a twenty-fifth to spare, since the chips' highest rate is a limit and not a target.
    Duration half_period() const { return std::max<Duration>(Duration{500us} / clock_khz, 520ns); }

    bool operator==(const Options&) const = default;
};

/// Drives a chip that scans by itself. Runs on the real-time thread, so it never allocates.
class Driver {
public:
    virtual ~Driver() = default;
    /// Assumes nothing about the chip, and shows nothing but `frame`.
    virtual void start(const FrameView& frame) = 0;
    /// Sends the cheapest difference.
    virtual void show(const FrameView& frame) = 0;
    /// Sends set-up and RAM again with no blink. Returns false to be called again shortly, for the next piece.
    virtual bool refresh() = 0;
};

/// Drives a chip that lights one grid and leaves scanning and dimming to the host.
class ScanDriver {
public:
    virtual ~ScanDriver() = default;
    /// Assumes nothing about the chip, and brings its pins to rest.
    virtual void start() = 0;
    /// Does the slow part ahead of time, with no visible effect. No segments means dark.
    virtual void load(unsigned grid, std::uint8_t segments) = 0;
    /// Shows what was loaded, starting with the very first write.
    virtual void latch() = 0;
};

struct PinRole {
    std::string_view name;
    bool idle_level;
    bool shareable;
};

struct CurrentRange {
    double lowest_ma;
    double highest_ma;
};

/// Everything that the rest of segmentd knows about a chip.
struct Chip {
    std::span<const PinRole> pins;
    unsigned segments = 8;
    unsigned led_levels = 0; // for a host-scanned chip, the engine works it out
    unsigned default_clock_khz = 0;
    unsigned max_clock_khz = 0;
    bool has_grid_count = false;
    std::optional<CurrentRange> current{};

    // One of these is set.
    std::unique_ptr<Driver> (*make_driver)(Wire&, const Options&) = nullptr;
    std::unique_ptr<ScanDriver> (*make_scan_driver)(Wire&, const Options&) = nullptr;

    bool host_scanned() const { return make_scan_driver != nullptr; }
};

struct NamedChip {
    std::string_view name;
    const Chip* chip;
    bool is_alias;
};

std::span<const NamedChip> table();
/// Null if there is none of that (lower-case) name.
const Chip* find(std::string_view name);

} // namespace segmentd::chips
