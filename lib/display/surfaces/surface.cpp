#include "display/surfaces/surface.hpp"

namespace segmentd::display {

Layout Surface::dashes() const {
    for (std::size_t count = most_figures(); count > 0; --count)
        if (Layout layout = lay_out(std::string(count, '-'), Align::center); !layout.scrolls)
            return layout;
    return {};
}

std::size_t indent_for(Align align, std::size_t spare) {
    return align == Align::left ? 0 : align == Align::center ? spare / 2 : spare;
}

} // namespace segmentd::display
