#pragma once

#include "base/frame.hpp"
#include "chips/port.hpp"
#include "chips/settings.hpp"

#include <functional>
#include <optional>

namespace segmentd::chips {

/// A bit for each of one chip's keys, row by row.
using KeySet = std::uint32_t;

struct KeyMatrix {
    unsigned rows = 0;
    unsigned columns = 0;

    unsigned size() const { return rows * columns; }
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
    virtual KeySet read_keys() { return 0; }
};

/// How long a host-scanned chip's work takes, each from one edge to the next.
struct ScanCosts {
    Duration word{};       // at worst
    Duration usual_word{}; // on average
    Duration blank{};      // the shortest flash
    Duration keys{};       // to try every one; zero if they are not in use

    bool operator==(const ScanCosts&) const = default;
};

/// Drives a chip that lights one grid and leaves scanning and dimming to the host. One thing at a time is chosen,
/// shifted in with no visible effect, and then latched.
class ScanDriver {
public:
    virtual ~ScanDriver() = default;
    /// Assumes nothing about the chip, and brings its pins to rest.
    virtual void start() = 0;

    virtual void choose_word(unsigned grid, std::uint8_t segments) = 0;
    /// Darkness by the quickest way, which also makes a start on the next word if that is for this grid.
    virtual void choose_blank(unsigned next_grid) = 0;
    /// Darkness, whatever the chip holds.
    virtual void choose_dark() = 0;
    /// Returns false if it had to pause so as to be out of the way at `until`.
    virtual bool shift(Time until) = 0;
    /// Returns the time of the edge, which is no earlier than `at`.
    virtual Time latch(Time at) = 0;

    /// In place of a word. The chip is dark once scan_keys() has the answer; until then it has paused, as shift() does.
    virtual void choose_keys() = 0;
    virtual std::optional<KeySet> scan_keys(Time until) = 0;

    virtual ScanCosts costs(Duration write) const = 0;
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
    unsigned led_levels = 2;           // for a host-scanned chip, the engine works it out
    unsigned usual_digits = max_grids; // if its boards mostly leave some grids unused
    std::string_view on_slow_lines{};  // what then goes wrong, if anything
    KeyMatrix keys{};
    std::vector<PinRole> pins_with_keys{};

    // One of these is set.
    std::function<std::unique_ptr<Driver>(Port&, const Settings&)> make_driver{};
    std::function<std::unique_ptr<ScanDriver>(Port&, const Settings&)> make_scan_driver{};

    bool host_scanned() const { return make_scan_driver != nullptr; }
    Settings default_settings() const;
};

const std::vector<Chip>& table();
/// Null if there is none of that (lower-case) name.
const Chip* find(std::string_view name);

// Each driver's rows of the table. Its namespace keeps its commands apart from the others' in a unity build.
// clang-format off
namespace aip1642 { std::vector<Chip> rows(); }
namespace aip33616 { std::vector<Chip> rows(); }
namespace max7219 { std::vector<Chip> rows(); }
namespace tm16xx { std::vector<Chip> rows(); }
namespace tm1650 { std::vector<Chip> rows(); }
// clang-format on

} // namespace segmentd::chips
