#pragma once

#include "base/frame.hpp"
#include "chips/port.hpp"
#include "chips/scan_driver.hpp"
#include "chips/settings.hpp"

#include <functional>
#include <optional>
#include <string>

namespace segmentd::chips {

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

/// One of a chip's pins, which takes one line.
struct PinRole {
    std::string_view name; // its key in the configuration
    bool idle_level;       // at which it is requested
    bool shareable;        // with the same pin of other chips
    gpio::Use use = gpio::Use::output;
};

/// A key that lists lines which lead to LEDs, straight or through transistors. They are requested dark, and never
/// shared.
struct LineList {
    std::string_view name;     // its key in the configuration; Settings has its length under that key
    unsigned most;             // lines
    std::string_view on_level; // the setting that says which level lights
    bool required = false;

    unsigned count(const Settings& settings) const { return settings.whole(name); }
};

/// The I²C addresses that a chip can be given. The first is the usual one.
struct Addresses {
    unsigned first;
    unsigned last;
};

/// Why settings that are each allowed cannot be used together.
struct Objection {
    std::string_view key; // to blame; it may be one that is missing
    std::string problem;  // with the remedy
};

/// Inputs that a chip pulls up to its supply, as far as its datasheet says. Twins may differ in this.
struct PullUps {
    std::vector<std::string_view> chips;
    std::vector<std::string_view> pins;
};

/// What goes wrong on a host whose writes take too long, if anything does.
struct SlowHost {
    Duration longest_write = Duration::max();
    std::string_view trouble{};
};

/// Everything that the rest of segmentd knows about a chip.
struct Chip {
    std::vector<std::string_view> names; // its own, and then its twins'
    std::vector<PinRole> pins;           // in the order of Pin
    std::vector<LineList> led_lines{};   // in a Port, these follow the pins
    std::optional<Addresses> i2c{};      // if it is on the kernel's I²C bus, and so needs no pins
    std::vector<Setting> settings;
    std::function<Geometry(const Settings&)> geometry;
    unsigned led_levels = 2;           // for a host-scanned chip, the engine works it out
    unsigned usual_digits = max_grids; // if its boards mostly leave some grids unused
    std::string_view on_slow_lines{};  // what then goes wrong, if anything
    KeyMatrix keys{};
    std::vector<PinRole> pins_with_keys{};
    std::vector<PullUps> pull_ups{};
    SlowHost slow_host{};
    /// So many ones darken it, when they are clocked in and latched. That can be done even over swapped wires.
    unsigned ones_to_darken = 0;

    // Any of these may be empty.
    std::function<std::optional<Objection>(const Settings&)> check{};
    /// Sentences for the owner, on what follows from the settings.
    std::function<std::vector<std::string>(const Settings&)> advise{};

    // A chip has either the first of these, or the other two.
    std::function<std::unique_ptr<Driver>(Port&, const Settings&)> make_driver{};
    std::function<std::unique_ptr<ScanDriver>(Port&, const Settings&)> make_scan_driver{};
    std::function<ScanLayout(const Settings&)> scan_layout{};

    bool host_scanned() const { return make_scan_driver != nullptr; }
    /// Whether its pins alone make no display.
    bool needs_led_lines() const;
    Settings default_settings() const;
};

const std::vector<Chip>& table();
/// Null if there is none of that (lower-case) name.
const Chip* find(std::string_view name);

// Each driver's rows of the table. Its namespace keeps its commands apart from the others' in a unity build.
// clang-format off
namespace aip1642 { std::vector<Chip> rows(); }
namespace aip33616 { std::vector<Chip> rows(); }
namespace bare { std::vector<Chip> rows(); }
namespace ht16k33 { std::vector<Chip> rows(); }
namespace max7219 { std::vector<Chip> rows(); }
namespace shift_register { std::vector<Chip> rows(); }
namespace tm16xx { std::vector<Chip> rows(); }
namespace tm1650 { std::vector<Chip> rows(); }
// clang-format on

} // namespace segmentd::chips
