#include "engine/scan_pattern.hpp"

#include <algorithm>

namespace segmentd::engine {

ScanPattern::ScanPattern(const FrameView& frame, unsigned quanta) : quanta_(quanta) {
    constexpr unsigned full_light = full_level * full_level;
    for (unsigned led = 0; led < on_time_.size(); ++led) {
        const unsigned light = unsigned{frame.levels[led]} * frame.brightness;
        if (light == 0)
            continue;
        const unsigned nearest = (light * quanta * dither_passes + full_light / 2) / full_light;
        on_time_[led] = static_cast<std::uint16_t>(std::max(nearest, 1U));
        dark_ = false;
    }
}

ScanPattern::Slot ScanPattern::slot_at(unsigned pass, unsigned grid, unsigned quantum) const {
    // Extra quanta fall in alternate passes, and in different ones for different grids, to keep flicker fast.
    constexpr std::array<unsigned, dither_passes> rounding{0, 2, 1, 3};
    const unsigned round_up = rounding[(pass + grid) % dither_passes];

    Slot slot{0, quanta_};
    for (unsigned segment = 0; segment < scanned_segments; ++segment) {
        const unsigned lit_for = (on_time_[grid * scanned_segments + segment] + round_up) / dither_passes;
        if (lit_for > quantum) {
            slot.segments |= static_cast<std::uint8_t>(1U << segment);
            slot.end = std::min(slot.end, lit_for);
        }
    }
    return slot;
}

unsigned ScanPattern::most_slots() const {
    unsigned most = 1;
    for (unsigned pass = 0; pass < dither_passes; ++pass) {
        for (unsigned grid = 0; grid < scanned_grids; ++grid) {
            unsigned slots = 0;
            for (unsigned quantum = 0; quantum < quanta_; quantum = slot_at(pass, grid, quantum).end)
                ++slots;
            most = std::max(most, slots);
        }
    }
    return most;
}

unsigned ScanPattern::levels_with(unsigned quanta) {
    return std::min(quanta * dither_passes + 1, 256U);
}

} // namespace segmentd::engine
