#include "display/surfaces/surface.hpp"

#include <algorithm>
#include <cmath>

namespace segmentd::display {

Layout Surface::dashes(std::optional<Font> font) const {
    for (std::size_t count = most_figures(); count > 0; --count) {
        Layout layout = lay_out(std::string(count, '-'), {Align::center, font});
        if (!layout.scrolls)
            return layout;
    }
    return {};
}

Layout Surface::lay_out_bar(double fraction, bool can_dim) const {
    const double exact = fraction * static_cast<double>(bar_steps());
    const double length = can_dim ? exact : std::round(exact);
    Levels levels(leds().size());
    for (std::size_t step = 0; step < bar_steps(); ++step) {
        const double part = std::min(length - static_cast<double>(step), 1.0);
        if (part > 0)
            light_bar_step(levels, step, static_cast<std::uint8_t>(std::lround(part * full_level)));
    }
    return Layout::of_picture(std::move(levels));
}

void Surface::draw_picture(Levels& levels, const Levels& picture) const {
    const Leds& places = leds();
    for (std::size_t index = 0; index < std::min(picture.size(), places.size()); ++index)
        levels[places[index]] = picture[index];
}

std::size_t indent_for(Align align, std::size_t spare) {
    if (align == Align::left)
        return 0;
    return align == Align::center ? spare / 2 : spare;
}

} // namespace segmentd::display
