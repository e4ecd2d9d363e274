#include "sim/model.hpp"

#include <stdexcept>

namespace segmentd::sim {

void Model::drive(Pin pin, bool level, Time time) {
    PinState& state = pins_.at(static_cast<std::size_t>(pin));
    const bool is_edge = state.known && state.level != level;
    state.known = true;
    state.level = level;
    if (is_edge) {
        on_edge(pin, level, time);
        state.changed = time;
    }
}

std::vector<double> Model::light(unsigned grids, unsigned segments, Time from, Time to) const {
    const Picture picture = look(from, to);
    std::vector<double> levels(grids * segments);
    for (unsigned i = 0; i < levels.size(); ++i)
        levels[i] = picture.duty.at(i / segments).at(i % segments) / full_duty();
    return levels;
}

void Model::require(bool condition, const char* violation) {
    if (!condition)
        ++violations_[violation];
}

std::unique_ptr<Model> make_model(std::string_view chip) {
    if (chip == "aip1616")
        return make_aip1616_model();
    if (chip == "gn1616" || chip == "tm1616")
        return make_gn1616_model();
    if (chip == "aip1642" || chip == "ct1642" || chip == "sm1642" || chip == "et6227")
        return make_aip1642_model();
    if (chip == "aip33616")
        return make_aip33616_model();
    throw std::invalid_argument("there is no model of " + std::string{chip});
}

Pin pin_named(std::string_view name) {
    if (name == "clk")
        return Pin::clock;
    return name == "data" ? Pin::data : Pin::strobe;
}

} // namespace segmentd::sim
