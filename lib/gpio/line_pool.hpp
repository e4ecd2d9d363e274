#pragma once

#include "gpio/claim.hpp"
#include "gpio/sharing.hpp"

#include <functional>
#include <map>
#include <set>

namespace segmentd::gpio {

/// Hands out lines to displays. How a line is requested depends on all who share it, and holds until the last has let
/// go. So to change one display's pins, every display that is linked to it must give up its claim first.
class LinePool {
public:
    /// Told which lines were found for the pins, just before they are requested.
    using OnLocated = std::function<void(const std::vector<Line>&)>;

    explicit LinePool(Backend& backend) : backend_(backend) {}

    /// Tells of all the displays that are to make claims.
    void expect(std::vector<DisplayPins> displays) { expected_ = std::move(displays); }
    /// `displays`, and all that share a line with them, directly or through others, either now or in `next`.
    std::set<std::string> linked_to(std::set<std::string> displays, const std::vector<DisplayPins>& next) const;

    /// Requests the pins at their idle levels, so that the request makes no edge. Throws LineError.
    Claim claim(const std::string& display, const std::vector<Pin>& pins, bool active_low,
                const OnLocated& on_located = {});

private:
    struct Holding {
        std::weak_ptr<HeldLines> lines;
        unsigned index = 0;
        PinInUse first;
    };

    bool is_read(const Line& line, const std::vector<ChipInfo>& chips) const;
    void check_available(const PinInUse& wanted, const Line& line) const;
    void join_groups(const std::vector<Pin>& pins, const Claim& claim);
    std::shared_ptr<HeldLines> request(std::span<const PinInUse> wanted, std::span<const Line> lines);

    Backend& backend_;
    std::vector<DisplayPins> expected_;
    std::map<std::string, Holding> held_; // by Line::id()
};

} // namespace segmentd::gpio
