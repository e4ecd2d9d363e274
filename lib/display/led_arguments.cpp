#include "display/led_arguments.hpp"

#include "base/strings.hpp"
#include "display/limits.hpp"

#include <algorithm>

#include <fmt/core.h>

namespace segmentd::display {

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

LedGroup LedGroup::named(const Wiring& wiring, std::string_view name) {
    return {wiring.leds_named(name), "the LED " + quote(name)};
}

LedGroup LedGroup::listed(const Wiring& wiring, const Leds& leds) {
    const unsigned count = wiring.geometry().leds();
    if (leds.empty() || leds.size() > count || std::ranges::max(leds) >= count)
        throw InvalidArgument(fmt::format("the list of LEDs must have 1 to {} indexes from 0 to {}", count, count - 1));
    return {leds, "this list of LEDs"};
}

void LedGroup::check(Bytes levels) const {
    if (levels.size() == 1 || levels.size() == leds_.size())
        return;
    std::string takes = std::to_string(leds_.size());
    if (leds_.size() == 3)
        takes += " (red, green, blue)";
    if (leds_.size() > 1)
        takes += ", or 1 for all";
    throw InvalidArgument(fmt::format("{} levels were given; {} takes {}", levels.size(), description_, takes));
}

void LedGroup::check(const GroupSteps& steps) const {
    for (const auto& step : steps)
        check(step.value);
}

} // namespace segmentd::display
