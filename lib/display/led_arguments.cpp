#include "display/led_arguments.hpp"

#include "base/strings.hpp"
#include "display/limits.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

namespace segmentd::display {
namespace {

bool is_made_of_rgb_leds(const Wiring& wiring, LedView leds) {
    if (leds.size() % rgb_leds != 0)
        return false;
    for (std::size_t red = 0; red < leds.size(); red += rgb_leds) {
        const auto names_these = [&](const auto& named) {
            return std::ranges::equal(named.second, leds.subspan(red, rgb_leds));
        };
        if (std::ranges::none_of(wiring.named(), names_these))
            return false;
    }
    return true;
}

} // namespace

unsigned led_at_pins(const Geometry& geometry, unsigned grid, unsigned segment) {
    if (grid >= geometry.grids)
        throw InvalidArgument(fmt::format("there is no grid {}; allowed are 0 to {}", grid, geometry.grids - 1));
    if (segment >= geometry.segments)
        throw InvalidArgument(
            fmt::format("there is no segment {}; allowed are 0 to {}", segment, geometry.segments - 1));
    return geometry.led_at(grid, segment);
}

void check_frame(const Geometry& geometry, Bytes levels) {
    if (levels.size() != geometry.leds())
        throw InvalidArgument(fmt::format("{} levels were given; a frame has {} ({} grids of {} segments)",
                                          levels.size(), geometry.leds(), geometry.grids, geometry.segments));
}

const Leds& check_pixels(const Wiring& wiring, Bytes levels) {
    const Matrix* matrix = wiring.matrix();
    if (matrix == nullptr)
        throw InvalidArgument("the display has no pixels, since its configuration has no matrix");
    if (levels.size() != matrix->pixels.size())
        throw InvalidArgument(fmt::format("{} levels were given; the matrix has {} ({} rows of {})", levels.size(),
                                          matrix->pixels.size(), matrix->height, matrix->width));
    return matrix->pixels;
}

Levels levels_of_segments(const Wiring& wiring, Bytes glyphs) {
    const Digits* digits = wiring.digits();
    if (digits == nullptr)
        throw InvalidArgument("SetSegments is for digits, and this display is a matrix; use SetPixels");
    if (glyphs.size() > digits->places.size())
        throw InvalidArgument(fmt::format("{} bytes were given; allowed is one for each of the display's {} digits",
                                          glyphs.size(), digits->places.size()));
    Levels frame(wiring.geometry().leds());
    for (std::size_t digit = 0; digit < glyphs.size(); ++digit)
        light(frame, digits->places[digit], with_whole_bar(glyphs[digit]));
    Levels levels;
    for (const unsigned led : wiring.text_leds())
        levels.push_back(frame[led]);
    return levels;
}

LedGroup::LedGroup(const Wiring& wiring, LedView leds, std::string description)
    : leds_(leds), is_rgb_(is_made_of_rgb_leds(wiring, leds)), description_(std::move(description)) {}

LedGroup LedGroup::named(const Wiring& wiring, std::string_view name) {
    return {wiring, wiring.leds_named(name), "the LED " + quote(name)};
}

LedGroup LedGroup::listed(const Wiring& wiring, const Leds& leds) {
    const unsigned count = wiring.geometry().leds();
    if (leds.empty() || leds.size() > count || std::ranges::max(leds) >= count)
        throw InvalidArgument(fmt::format("the list of LEDs must have 1 to {} indexes from 0 to {}", count, count - 1));
    return {wiring, leds, "this list of LEDs"};
}

void LedGroup::check(Bytes levels) const {
    if (levels.size() == 1 || levels.size() == leds_.size() || (is_rgb_ && levels.size() == rgb_leds))
        return;
    std::string takes = std::to_string(leds_.size());
    if (leds_.size() == rgb_leds)
        takes += " (red, green, blue)";
    else if (is_rgb_)
        takes += ", 3 for one colour (red, green, blue)";
    if (leds_.size() > 1)
        takes += ", or 1 for all";
    throw InvalidArgument(fmt::format("{} levels were given; {} takes {}", levels.size(), description_, takes));
}

void LedGroup::check(const GroupSteps& steps) const {
    for (const auto& step : steps)
        check(step.value);
}

Levels LedGroup::fill(Bytes levels, double fraction, bool smooth) const {
    check(levels);
    if (std::isnan(fraction) || fraction < 0 || fraction > 1)
        throw InvalidArgument(fmt::format("a fraction of {} was given; allowed are 0 to 1", fraction));
    // Three LEDs alone may as well be a short bar, and there is nothing to fill in one RGB LED.
    const std::size_t leds_in_lamp = is_rgb_ && leds_.size() > rgb_leds ? rgb_leds : 1;
    const std::size_t lamps = leds_.size() / leds_in_lamp;
    constexpr double float_error = 1e-9; // 29% of 50 is a tie, though its double lies just below
    const double exact = static_cast<double>(lamps) * fraction;
    const double lit = smooth ? exact : std::round(exact + float_error);

    Levels filled(leds_.size());
    for (std::size_t index = 0; index < filled.size(); ++index) {
        const std::size_t lamp = index / leds_in_lamp;
        const double share = std::clamp(lit - static_cast<double>(lamp), 0.0, 1.0);
        filled[index] = static_cast<std::uint8_t>(std::lround(levels[index % levels.size()] * share));
    }
    return filled;
}

} // namespace segmentd::display
