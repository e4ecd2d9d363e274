#include "sim/model.hpp"

#include <algorithm>
#include <stdexcept>

namespace segmentd::sim {
namespace {

// To 0.7 VDD through 10 kΩ, with the makers' 100 pF and with 10 nF.
constexpr Duration usual_rise = 1200ns;
constexpr Duration slow_rise = 120us;
constexpr Duration slow_push = 10us;

} // namespace

Pin segment_pin(unsigned segment) {
    if (segment >= most_segment_lines)
        throw std::out_of_range("there is no segment line " + std::to_string(segment));
    return Pin{static_cast<unsigned>(Pin::first_segment) + segment};
}

Pin grid_pin(unsigned grid) {
    if (grid >= most_grid_lines)
        throw std::out_of_range("there is no grid line " + std::to_string(grid));
    return Pin{static_cast<unsigned>(Pin::first_grid) + grid};
}

Picture Picture::dark(std::size_t grids, std::size_t segments) {
    return {.duty = std::vector(grids, std::vector<double>(segments))};
}

void Model::drive(Pin pin, bool level, Time time) {
    set_host(pin, level ? Host::high : Host::low, time);
}

void Model::release(Pin pin, Time time) {
    set_host(pin, Host::released, time);
}

bool Model::sense(Pin pin, Time time) {
    finish_rises(time);
    if (pin == Pin::key_in)
        return connected_ && key_in_high(time);
    return high(pin) || (pin == Pin::data && pulls_data_ && time < pull_shows_);
}

void Model::set_host(Pin pin, Host host, Time time) {
    if (pin == Pin::key_in)
        return;
    finish_rises(time);
    if (pin >= Pin::first_segment) {
        on_led_line(pin, host == Host::released ? std::nullopt : std::optional{host == Host::high}, time);
        return;
    }
    Line& state = line(pin);
    const bool first_report = state.host == Host::unknown;
    state.host = host;
    if (first_report) {
        state.level = host != Host::low;
        return;
    }
    const bool changed = resolve(pin, time);
    if (changed) {
        require(!slow_lines_ || time - state.pushed >= slow_push, "slow-line-pulse");
        state.pushed = time;
        report_edge(pin, time, time);
    }
}

void Model::pull_data(bool low, Time time, Duration delay) {
    if (pulls_data_ == low)
        return;
    pulls_data_ = low;
    const bool changed = resolve(Pin::data, time);
    pull_shows_ = changed && delay > 0ns ? time + delay : Time::min();
}

bool Model::resolve(Pin pin, Time time) {
    Line& state = line(pin);
    const bool pulled = pin == Pin::data && pulls_data_;
    require(!pulled || state.host != Host::high, "fight");
    if (pulled || state.host == Host::low || state.host == Host::high) {
        const bool level = !pulled && state.host == Host::high;
        state.high_at = never;
        const bool changed = state.level != level;
        state.level = level;
        return changed;
    }
    if (!state.level && !rising(pin)) {
        state.let_go = time;
        state.high_at = time + (slow_lines_ ? slow_rise : usual_rise);
    }
    return false;
}

void Model::finish_rises(Time time) {
    for (;;) {
        Pin first = Pin::clock;
        for (const Pin pin : {Pin::data, Pin::strobe})
            if (line(pin).high_at < line(first).high_at)
                first = pin;
        Line& state = line(first);
        if (!rising(first) || state.high_at > time)
            return;
        state.level = true;
        const Time risen = state.high_at;
        state.high_at = never;
        report_edge(first, state.let_go, risen);
    }
}

void Model::report_edge(Pin pin, Time began, Time time) {
    if (connected_)
        on_edge(pin, high(pin), time);
    line(pin).changed = began;
}

void Model::set_key(unsigned row, unsigned column, bool /*down*/, Time /*time*/) {
    check_key(row, column, 0, 0);
}

void Model::check_key(unsigned row, unsigned column, unsigned rows, unsigned columns) {
    if (row >= rows || column >= columns)
        throw std::out_of_range("the chip has no key in row " + std::to_string(row) + ", column " +
                                std::to_string(column));
}

std::vector<double> Model::light(unsigned grids, unsigned segments, Time from, Time to) const {
    const Picture picture = look(from, to);
    std::vector<double> levels(grids * segments);
    for (unsigned i = 0; i < levels.size(); ++i)
        levels[i] = picture.duty.at(i / segments).at(i % segments) / full_duty();
    return levels;
}

void Model::lose_power(Time time) {
    finish_rises(time);
    disturbed_ = true;
    pull_data(false, time);
    on_power_up(time);
}

void Model::take_noise(Time time) {
    finish_rises(time);
    disturbed_ = true;
    if (connected_)
        on_noise(time);
}

void Model::set_connected(bool connected, Time time) {
    finish_rises(time);
    if (connected_ == connected)
        return;
    connected_ = connected;
    lose_power(time);
}

bool Model::loses_ack() {
    if (!ack_to_lose_)
        return false;
    ack_to_lose_ = false;
    disturbed_ = true;
    return true;
}

void Model::require(bool condition, const char* violation) {
    if (!condition)
        ++violations_[violation];
}

void Model::require_unless_disturbed(bool condition, const char* violation) {
    require(condition || disturbed_, violation);
}

std::unique_ptr<Model> make_model(std::string_view chip, unsigned grids) {
    const auto is = [&](std::initializer_list<std::string_view> names) {
        return std::find(names.begin(), names.end(), chip) != names.end();
    };
    if (is({"aip1616"}))
        return make_aip1616_model();
    if (is({"gn1616", "tm1616"}))
        return make_gn1616_model();
    if (is({"aip1642", "ct1642", "sm1642", "et6227"}))
        return make_aip1642_model();
    if (is({"aip33616"}))
        return make_aip33616_model();
    if (is({"tm1618", "aip1618"}))
        return make_tm1618_model();
    if (is({"tm1620"}))
        return make_tm1620_model();
    if (is({"tm1628", "aip1628", "fd628", "pt6964", "ht1628"}))
        return make_tm1628_model();
    if (is({"tm1637", "aip1637", "gn1637"}))
        return make_tm1637_model();
    if (is({"tm1638", "aip1638"}))
        return make_tm1638_model();
    if (is({"tm1640", "aip1640", "gn1640"}))
        return make_tm1640_model();
    if (is({"tm1650", "aip650", "fd650", "gn1650"}))
        return make_tm1650_model();
    if (is({"fd620"}))
        return make_fd620_model();
    if (is({"fd655"}))
        return make_fd655_model();
    if (is({"fd6551"}))
        return make_fd6551_model();
    if (is({"ht16k33", "vk16k33"}))
        return make_ht16k33_model();
    if (is({"max7219"}))
        return make_max7219_model(std::max(grids / 8, 1U));
    if (is({"max7221"}))
        return make_max7221_model(std::max(grids / 8, 1U));
    throw std::invalid_argument("there is no model of " + std::string{chip});
}

Pin pin_named(std::string_view name) {
    if (name == "clk")
        return Pin::clock;
    if (name == "key-in")
        return Pin::key_in;
    return name == "data" ? Pin::data : Pin::strobe;
}

} // namespace segmentd::sim
