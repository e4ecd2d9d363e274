#include "sim/model_keys.hpp"

#include <algorithm>

namespace segmentd::sim {

KeyScan::KeyScan(unsigned rows, unsigned columns, Duration period, unsigned scans_for_a_press)
    : rows_(rows), period_(period), scans_for_a_press_(scans_for_a_press), switches_(rows * columns) {}

void KeyScan::catch_up(Time time, bool scanning) {
    const std::int64_t due = time.time_since_epoch() / period_ - last_scan_;
    if (due <= 0)
        return;
    last_scan_ += due;
    if (scanning)
        for (Switch& key : switches_)
            key.scans = key.down ? key.scans + due : 0;
}

void KeyScan::forget() {
    for (Switch& key : switches_)
        key.scans = 0;
}

std::optional<KeyScan::Key> KeyScan::first_pressed() const {
    const auto longest = std::max_element(switches_.begin(), switches_.end(),
                                          [](const Switch& a, const Switch& b) { return a.scans < b.scans; });
    if (longest == switches_.end() || longest->scans < scans_for_a_press_)
        return std::nullopt;
    const auto found = static_cast<unsigned>(longest - switches_.begin());
    return Key{found % rows_, found / rows_};
}

} // namespace segmentd::sim
