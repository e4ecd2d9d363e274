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

/// LEDs that take their levels together.
class LedGroup {
public:
    /// Both refer to their arguments, which must outlive them.
    static LedGroup named(const Wiring& wiring, std::string_view name);
    static LedGroup listed(const Wiring& wiring, const Leds& leds);

    LedView leds() const { return leds_; }
    void check(Bytes levels) const;
    void check(const GroupSteps& steps) const;

private:
    LedGroup(LedView leds, std::string description) : leds_(leds), description_(std::move(description)) {}

    LedView leds_;
    std::string description_; // for errors
};

} // namespace segmentd::display
