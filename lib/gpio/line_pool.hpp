#pragma once

#include "gpio/claim.hpp"
#include "gpio/line_spec.hpp"

#include <functional>
#include <map>

namespace segmentd::gpio {

struct Pin {
    std::string name; // "clk"
    LineSpec line;
    bool idle_level = false;
    bool shareable = false; // with the pin of the same name on another chip
    Use use = Use::output;
    unsigned chip = 0; // of the display

    bool can_share_with(const Pin& other) const { return shareable && other.shareable && name == other.name; }
    bool operator==(const Pin&) const = default;
};

/// Hands out lines to displays.
class LinePool {
public:
    /// Told which lines were found for the pins, just before they are requested.
    using OnLocated = std::function<void(const std::vector<Line>&)>;

    explicit LinePool(Backend& backend) : backend_(backend) {}

    /// Requests the pins at their idle levels, so that the request makes no edge. Throws LineError.
    Claim claim(const std::string& display, const std::vector<Pin>& pins, bool active_low,
                const OnLocated& on_located = {});

private:
    struct Holding {
        std::weak_ptr<HeldLines> lines;
        unsigned index = 0;
        Pin pin;
        std::string display;
    };

    void check_available(const Pin& pin, const Line& line) const;
    void join_companies(const std::vector<Pin>& pins, const Claim& claim);
    std::shared_ptr<HeldLines> request(std::span<const Pin> pins, std::span<const Line> lines, bool active_low);

    Backend& backend_;
    std::map<std::string, Holding> held_; // by Line::id()
};

} // namespace segmentd::gpio
