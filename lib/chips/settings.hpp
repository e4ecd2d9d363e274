#pragma once

#include "base/clock.hpp"

#include <map>
#include <string_view>
#include <vector>

namespace segmentd::chips {

/// A configuration key that a chip declares for itself.
struct Setting {
    enum class Type {
        whole,
        number,
        flag,
        word,  // one of `words`; its value is that word's index
        order, // a list of both `words`; its value is 1 more than the index of the first
    };

    std::string_view key;
    double fallback = 0;
    double lowest = 0;
    double highest = 1;
    Type type = Type::whole;
    std::vector<unsigned> choices{}; // if not every whole number in the range will do
    std::vector<std::string_view> words{};
};

/// A value for each of a chip's settings.
struct Settings {
    std::map<std::string_view, double> values;
    bool keys = false; // are read

    double number(std::string_view key) const { return values.at(key); }
    unsigned whole(std::string_view key) const { return static_cast<unsigned>(number(key)); }
    bool flag(std::string_view key) const { return number(key) != 0; }

    bool operator==(const Settings&) const = default;
};

/// Every chip whose clock is one of its lines has this one.
inline Setting clock_khz(double fallback, double highest) {
    return {"clock-khz", fallback, 1, highest};
}

/// Every host-scanned chip has this one.
inline Setting scan_hz() {
    return {"scan-hz", 125, 10, 1000};
}

inline Duration pass_time(const Settings& settings) {
    return Duration{1s} / settings.whole("scan-hz");
}

/// For chips that acknowledge. Behind a one-way level shifter, that cannot be read.
inline Setting ack_setting() {
    return {"ack", 1, 0, 1, Setting::Type::flag};
}

/// With a twenty-fifth to spare at 1 MHz, since the chips' highest rate is a limit and not a target.
inline Duration half_period(const Settings& settings) {
    return std::max<Duration>(Duration{500us} / settings.whole("clock-khz"), 520ns);
}

} // namespace segmentd::chips
