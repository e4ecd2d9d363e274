#pragma once

#include "base/frame.hpp"
#include "chips/port.hpp"
#include "chips/settings.hpp"

#include <functional>

namespace segmentd::chips {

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
    /// How long a pass over all grids should take.
    virtual Duration pass_time() const = 0;
};

struct PinRole {
    std::string_view name;
    bool idle_level;
    bool shareable;
    gpio::Use use = gpio::Use::output;
};

/// Everything that the rest of segmentd knows about a chip.
struct Chip {
    std::vector<std::string_view> names; // its own, and then its twins'
    std::vector<PinRole> pins;           // in the order of Pin
    std::vector<Setting> settings;
    std::function<Geometry(const Settings&)> geometry;
    unsigned led_levels = 2; // for a host-scanned chip, the engine works it out

    // One of these is set.
    std::function<std::unique_ptr<Driver>(Port&, const Settings&)> make_driver{};
    std::function<std::unique_ptr<ScanDriver>(Port&, const Settings&)> make_scan_driver{};

    bool host_scanned() const { return make_scan_driver != nullptr; }
};

const std::vector<Chip>& table();
/// Null if there is none of that (lower-case) name.
const Chip* find(std::string_view name);

// Each driver's rows of the table.
std::vector<Chip> aip1616_chips();
std::vector<Chip> aip1642_chips();
std::vector<Chip> aip33616_chips();

} // namespace segmentd::chips
