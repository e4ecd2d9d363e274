#pragma once

#include "display/animation.hpp"
#include "display/surfaces/wiring.hpp"

namespace segmentd::display {

// Each of these checks what a caller has given against the display's wiring, and throws InvalidArgument.

unsigned led_at_pins(const Geometry& geometry, unsigned grid, unsigned segment);
void check_frame(const Geometry& geometry, Bytes levels);
/// Returns the LEDs of the pixels.
const Leds& check_pixels(const Wiring& wiring, Bytes levels);
/// A level for each of the wiring's text_leds().
Levels levels_of_segments(const Wiring& wiring, Bytes glyphs);

/// LEDs that take their levels together: one level for all, one for each, or one colour for all if they are RGB LEDs.
/// It refers to the wiring or the list that it was made from, which must outlive it.
class LedGroup {
public:
    static LedGroup named(const Wiring& wiring, std::string_view name);
    static LedGroup listed(const Wiring& wiring, const Leds& leds);

    LedView leds() const { return leds_; }
    /// Whether it is made of RGB LEDs, each of which has a name that stands for three LEDs.
    bool is_rgb() const { return is_rgb_; }

    void check(Bytes levels) const;
    void check(const GroupSteps& steps) const;
    /// A level for each LED, with only that part of the group lit. With `smooth`, the last that is lit may be dimmer.
    Levels fill(Bytes levels, double fraction, bool smooth) const;

private:
    LedGroup(const Wiring& wiring, LedView leds, std::string description);

    LedView leds_;
    bool is_rgb_;
    std::string description_; // for errors
};

} // namespace segmentd::display
