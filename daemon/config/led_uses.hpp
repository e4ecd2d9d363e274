#pragma once

#include "base/frame.hpp"
#include "config/document.hpp"

namespace segmentd::config {

/// Knows what each of a display's LEDs has been given to, so that none is used twice.
class LedUses {
public:
    explicit LedUses(Geometry geometry) : geometry_(geometry), uses_(geometry.leds()) {}

    /// Reads [grid, segment].
    unsigned read_led(const Value& value) const;
    /// Fails at `where` if the LED is taken. One that `yields` gives way to a name.
    void use(const Value& where, unsigned led, std::string by, bool yields = false);
    void use_for_name(const Value& named, unsigned led);
    bool is_free_for_name(unsigned led) const { return uses_[led].by.empty() || uses_[led].yields; }

private:
    struct Use {
        std::string by;
        bool yields = false;
    };

    Geometry geometry_;
    std::vector<Use> uses_;
};

} // namespace segmentd::config
