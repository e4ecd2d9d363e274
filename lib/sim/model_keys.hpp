#pragma once

#include "base/clock.hpp"

#include <cstdint>
#include <optional>
#include <vector>

namespace segmentd::sim {

/// A matrix of switches, as a chip that scans it at a fixed period knows it.
class KeyScan {
public:
    struct Key {
        unsigned row = 0;
        unsigned column = 0;
    };

    /// A press counts once it has lasted for so many scans, and a release at the first.
    KeyScan(unsigned rows, unsigned columns, Duration period, unsigned scans_for_a_press = 1);

    /// Runs the scans that are due, if the chip was scanning since the last call. Call it before anything changes.
    void catch_up(Time time, bool scanning);
    void set(Key key, bool down) { switches_.at(index(key)).down = down; }
    /// The chip forgets what it saw. The keys stay as they are.
    void forget();

    bool pressed(Key key) const { return switches_.at(index(key)).scans >= scans_for_a_press_; }
    /// For chips that report one key: the one pressed first, or in a tie the lowest column and then the lowest row.
    std::optional<Key> first_pressed() const;

private:
    struct Switch {
        bool down = false;
        /// How many scans in a row have found it down.
        std::int64_t scans = 0;
    };

    unsigned index(Key key) const { return key.column * rows_ + key.row; }

    unsigned rows_;
    Duration period_;
    unsigned scans_for_a_press_;
    std::vector<Switch> switches_;
    std::int64_t last_scan_ = 0;
};

} // namespace segmentd::sim
