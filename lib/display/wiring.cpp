#include "display/wiring.hpp"

#include <algorithm>

namespace segmentd::display {
namespace {

void turn_upside_down(std::vector<Digit>& digits) {
    std::reverse(digits.begin(), digits.end());
    for (std::size_t i = 0; i < digits.size(); ++i) {
        Digit& digit = digits[i];
        std::swap_ranges(digit.begin(), digit.begin() + 3, digit.begin() + 3); // a, b, c with d, e, f
        // A dot now stands to the left of its digit, so it serves the digit before.
        digit[dot_segment] = i + 1 < digits.size() ? digits[i + 1][dot_segment] : std::nullopt;
    }
}

} // namespace

Digit digit_on_grid(unsigned grid, std::string_view letters) {
    Digit digit;
    for (unsigned pin = 0; pin < letters.size(); ++pin)
        if (const auto segment = segment_letters.find(letters[pin]); segment != std::string_view::npos)
            digit[segment] = led_at(grid, pin);
    return digit;
}

Wiring::Wiring(Geometry geometry, std::vector<Digit> digits, NamedLeds named, bool upside_down, Glyphs glyphs)
    : geometry_(geometry), digits_(std::move(digits)), named_(std::move(named)), glyphs_(std::move(glyphs)) {
    LedSet named_leds = 0;
    for (const auto& [name, leds] : named_)
        for (const unsigned led : leds)
            (name == colon_name ? colon_ : named_leds) |= led_bit(led);

    for (Digit& digit : digits_) {
        for (auto& led : digit) {
            if (led && ((named_leds | colon_) & led_bit(*led)) != 0)
                led.reset();
            if (led)
                digit_leds_ |= led_bit(*led);
        }
    }
    if (upside_down)
        turn_upside_down(digits_);
}

LedSet Wiring::all_leds() const {
    LedSet leds = 0;
    for (unsigned position = 0; position < geometry_.leds(); ++position)
        leds |= led_bit(geometry_.led_at_position(position));
    return leds;
}

bool Wiring::can_show(std::size_t digit, Glyph glyph) const {
    return digit < digits_.size() && std::popcount(leds_for(digit, glyph)) == std::popcount(glyph);
}

LedSet Wiring::leds_for(std::size_t digit, Glyph glyph) const {
    LedSet leds = 0;
    for_each_bit(glyph, [&](unsigned segment) {
        if (const auto led = digits_[digit][segment])
            leds |= led_bit(*led);
    });
    return leds;
}

} // namespace segmentd::display
