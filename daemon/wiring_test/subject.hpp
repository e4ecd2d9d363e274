#pragma once

#include "config/config.hpp"
#include "gpio/wires.hpp"

namespace segmentd::wiring_test {

/// One of the lines under test.
struct TestedLine {
    gpio::Pin pin; // the first that is on it
    gpio::Wire wire;
    bool rest_level = false;      // at the host: it selects no chip, and lights no LED
    bool expects_pull_up = false; // from the chip, or from the module's board
    bool slow = false;            // on an expander

    /// Whether the display drives this line, so that the host never may.
    bool is_input() const { return pin.use == gpio::Use::input; }
    bool leads_to_leds() const { return pin.place.has_value(); }
    /// "header pin 11", or off a Pi's header the line's own name.
    std::string place() const;
    /// "clk (header pin 11)"
    std::string name_and_place() const;
};

/// The display under test, and what may be expected of it.
struct Subject {
    config::DisplayConfig display;
    std::vector<TestedLine> lines;

    /// The module's name, or else the chip's.
    const std::string& kind() const;
    /// Whether the kernel works its wires, so that it has no lines to test.
    bool on_i2c() const { return !display.targets.empty(); }
    /// Whether anything lies between the host and the LEDs that needs a supply.
    bool has_chip() const;
    /// Whether the line may stay at the level that lights, while all the others are at rest.
    bool may_hold_lit(const TestedLine& line) const;
    /// Whether the chip says that it has heard.
    bool acknowledges() const;
    /// The lines' indexes, in an order in which a pulse on each lights nothing. A clock comes after its latch, so
    /// that the bit which it shifts in is never shown.
    std::vector<std::size_t> harmless_order() const;
};

/// Throws gpio::LineError if a line is not among `chips`.
Subject subject_of(const config::DisplayConfig& display, const std::vector<gpio::ChipInfo>& chips);

} // namespace segmentd::wiring_test
