#pragma once

#include "gpio/backend.hpp"

#include <array>

namespace segmentd::gpio {

inline constexpr unsigned max_pins = 3;

/// A request, and the levels that it drives. Displays that share a line share this.
struct HeldLines {
    std::unique_ptr<Request> request;
    unsigned levels = 0;
};

/// One display's pins, wherever they lie. Bit N stands for pin N.
class Port {
public:
    explicit Port(bool active_low) : inversion_(active_low ? ~0U : 0U) {}

    void connect(unsigned pin, const std::shared_ptr<HeldLines>& lines, unsigned line);

    /// Makes `pins` take their bits of `levels`, with one write to each request in which a line changes.
    /// Returns the number of writes, or a negative errno.
    [[gnu::always_inline]] int set(unsigned pins, unsigned levels) noexcept {
        levels = (levels ^ inversion_) & pins;
        if ((pins & ~groups_[0].pins) == 0) // nearly always
            return groups_[0].set(pins, levels);
        int writes = 0;
        for (unsigned i = 0; i < group_count_; ++i) {
            const int result = groups_[i].set(pins, levels);
            if (result < 0)
                return result;
            writes += result;
        }
        return writes;
    }

private:
    struct Group {
        std::shared_ptr<HeldLines> lines;
        std::array<unsigned, 1U << max_pins> lines_of{}; // for each set of pins, their bits in the request
        unsigned pins = 0;

        int set(unsigned chosen, unsigned levels) const noexcept {
            const unsigned changed = (lines_of[levels] ^ lines->levels) & lines_of[chosen];
            if (changed == 0)
                return 0;
            if (const int error = lines->request->write(lines->levels ^ changed, changed); error != 0)
                return -error;
            lines->levels ^= changed;
            return 1;
        }
    };

    std::array<Group, max_pins> groups_;
    unsigned group_count_ = 0;
    unsigned inversion_;
};

} // namespace segmentd::gpio
