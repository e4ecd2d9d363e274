#pragma once

#include "base/clock.hpp"
#include "base/frame.hpp"

#include <array>
#include <optional>

namespace segmentd::chips {

/// A bit for each of one chip's keys, row by row.
using KeySet = std::uint32_t;

/// The LEDs that may be lit together. The host gives each turn an equal share of the time.
using Turn = Leds;

/// Which LEDs of a turn are lit. Bit N stands for the turn's Nth LED.
struct Word {
    static constexpr unsigned most_leds = 256;

    std::array<std::uint8_t, most_leds / 8> bytes{};

    void set(unsigned bit) { bytes[bit / 8] |= static_cast<std::uint8_t>(1U << bit % 8); }
    bool has(unsigned bit) const { return (bytes[bit / 8] >> bit % 8 & 1) != 0; }
    /// The first 16 bits.
    unsigned low_bits() const { return bytes[0] | unsigned{bytes[1]} << 8; }

    bool operator==(const Word&) const = default;
};

/// How long a host-scanned display's work takes, each from one edge to the next.
struct ScanCosts {
    Duration word{};       // from one word to the next of its turn, at worst
    Duration usual_word{}; // the work of a word, on average
    Duration blank{};      // from a word to darkness, and so the shortest flash
    Duration gap{};        // from that darkness to the next word
    Duration change{};     // the darkness that latch() itself puts between two turns
    Duration keys{};       // to try every key; zero if they are not in use

    bool operator==(const ScanCosts&) const = default;
};

/// Drives a display that lights one turn, and leaves scanning and dimming to the host. One thing at a time is chosen,
/// shifted in with no visible effect, and then latched.
class ScanDriver {
public:
    virtual ~ScanDriver() = default;
    /// Assumes nothing about the chip, and brings its pins to rest.
    virtual void start() = 0;

    virtual void choose_word(unsigned turn, const Word& word) = 0;
    /// Darkness by the quickest way, which may make a start on the word of the next turn.
    virtual void choose_blank(unsigned next_turn) = 0;
    /// Darkness that lasts, whatever the chip holds.
    virtual void choose_dark() = 0;
    /// Returns false if it had to pause so as to be out of the way at `until`.
    virtual bool shift(Time until) = 0;
    /// Ends what is lit no earlier than `at`. Returns the time from which the choice shows.
    virtual Time latch(Time at) = 0;

    /// In place of a word. The chip is dark once scan_keys() has the answer; until then it has paused, as shift() does.
    virtual void choose_keys() {}
    virtual std::optional<KeySet> scan_keys(Time /*until*/) { return 0; }

    /// For a host on which one write takes this long.
    virtual ScanCosts costs(Duration write) const = 0;
};

/// How a display is to be scanned. It is the same for every picture.
struct ScanLayout {
    std::vector<Turn> turns; // in the order of a pass; each LED is in one
    Duration pass{};         // the time that all of them should take
    bool latched = false;    // a chip holds the only turn, even when the host has gone
};

} // namespace segmentd::chips
