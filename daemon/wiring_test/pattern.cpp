#include "wiring_test/pattern.hpp"

#include "display/display.hpp"

#include <algorithm>

namespace segmentd::wiring_test {
namespace {

// A matrix has so many LEDs that at full brightness they may be too much for the Pi's supply.
constexpr std::uint8_t brightness_of_digits = 128;
constexpr std::uint8_t brightness_of_pixels = 48;
constexpr unsigned columns_for_a_figure = 8; // enough in any font that suits eight rows

} // namespace

Pattern pattern_for(const config::DisplayConfig& display) {
    const bool is_matrix = display.wiring.matrix() != nullptr;
    const unsigned width = display.wiring.whole().width;
    const unsigned figures = is_matrix ? std::max(width / columns_for_a_figure, 1U) : width;

    Pattern pattern;
    pattern.text = std::string{"12345678"}.substr(0, figures);
    pattern.all_lit = {Levels(display.setup.geometry().leds(), full_level),
                       is_matrix ? brightness_of_pixels : brightness_of_digits};
    pattern.with_text = dark_frame(display.setup.geometry());
    if (figures > 0)
        pattern.with_text = display::Display{display.wiring}.still_frame(pattern.text, current_time());
    pattern.with_text.brightness = pattern.all_lit.brightness;
    return pattern;
}

} // namespace segmentd::wiring_test
