#pragma once

#include "base/clock.hpp"
#include "display/calendar/locale.hpp"
#include "display/limits.hpp"
#include "display/surfaces/wiring.hpp"

#include <array>
#include <memory>

namespace segmentd::display {

/// All that a message may light: the LEDs of its surface, and those of its pm-led.
using MessageLeds = std::array<LedView, 2>;

/// All that the look of a message depends on, but for the time.
class RenderContext {
public:
    /// `defaults` has the keys that count for every message without them.
    RenderContext(std::shared_ptr<const Wiring> wiring, Message defaults);

    const Wiring& wiring() const { return *wiring_; }
    /// "" is the whole display. Throws InvalidArgument if there is no such field.
    const Surface& surface(const std::string& field) const { return field.empty() ? *whole_ : named_surface(field); }
    /// Whether a message that was accepted under another configuration can be shown under this one.
    bool has_place_for(const Message& message) const;
    /// Whether any surface draws on one of these.
    bool draws_on(const Leds& leds) const;

    /// None leaves the choice to the surface.
    std::optional<Font> font_of(const Message& message) const { return message.font ? message.font : defaults_.font; }
    Locale locale_of(const Message& message) const;

    MessageLeds leds_of(const Message& message) const { return {surface(message.field).leds(), pm_leds(message)}; }
    /// None if a reload has taken the name away.
    LedView pm_leds(const Message& message) const;

    Duration scroll_step = std::chrono::milliseconds{usual_scroll_ms};
    bool time_synced = false;

private:
    const Surface& named_surface(const std::string& field) const;

    std::shared_ptr<const Wiring> wiring_;
    Message defaults_;
    std::shared_ptr<const Surface> whole_;
    std::map<std::string, std::shared_ptr<const Surface>> fields_;
};

/// Whether a message in the first field leaves nothing to be seen of one in the second.
inline bool hides(const std::string& upper, const std::string& lower) {
    return upper.empty() || upper == lower;
}

inline bool overlap(const std::string& field, const std::string& other) {
    return hides(field, other) || hides(other, field);
}

} // namespace segmentd::display
