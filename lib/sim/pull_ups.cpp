#include "sim/pull_ups.hpp"

#include <algorithm>

namespace segmentd::sim {
namespace {

constexpr std::string_view pulled_on_data_only[] = {"aip1616", "gn1616", "aip1618", "aip1628"};

// The TM1637 and TM1638 have none inside, and are simulated on the usual boards, which have.
constexpr std::string_view pulled_on_every_input[] = {
    "aip33616", "ct1642", "sm1642", "et6227", "fd628",  "tm1618", "tm1620", "tm1650",
    "aip650",   "fd650",  "gn1650", "fd655",  "fd6551", "tm1637", "tm1638",
};

} // namespace

bool pulls_up(std::string_view chip, Pin pin) {
    if (std::ranges::count(pulled_on_data_only, chip) != 0)
        return pin == Pin::data;
    return std::ranges::count(pulled_on_every_input, chip) != 0 && pin != Pin::key_in;
}

} // namespace segmentd::sim
