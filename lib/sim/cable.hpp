#pragma once

#include "sim/rack.hpp"

#include <map>
#include <optional>

namespace segmentd::sim {

/// The wires from the host's lines to the rack's, and what can be wrong with them. Each leads to the rack's line of
/// the same number, until it is given a fault.
class Cable {
public:
    explicit Cable(Rack& rack) : rack_(rack) {}
    Cable(const Cable&) = delete;
    Cable& operator=(const Cable&) = delete;

    void feed(const Edge& edge);
    /// What the host reads, whether it is driving the line, pulling it or has let it go.
    bool sense(unsigned line, Time time);

    /// Shorts the wire to the supply or to ground.
    void stick(unsigned line, bool level, Time time);
    void join(unsigned first, unsigned second, Time time);
    /// Exchanges the ends at the display.
    void swap_ends(unsigned first, unsigned second, Time time);
    void cut(unsigned line);
    /// Puts a one-way level shifter in the wire, which hides the chip from the host.
    void buffer(unsigned line);
    /// Makes the wire so long that short pulses are lost.
    void lengthen(unsigned line);
    /// Takes away all of the wire's faults.
    void mend(unsigned line, Time time);

private:
    struct Faults {
        std::optional<bool> stuck;
        std::optional<unsigned> joined_to;
        std::optional<unsigned> leads_to; // another of the rack's lines than its own
        bool cut = false;
        bool buffered = false;
        bool too_long = false;
    };

    struct Wire {
        std::optional<Edge> host; // what the host last did to it
        Time last_arrival{};      // of an edge at the far end
        Faults faults;
    };

    /// The level that a short or a driven line forces on the wire, if any does.
    std::optional<bool> forced_level(unsigned line);
    /// The level that the resistors give a wire which nothing forces.
    bool resting_level(unsigned line);
    bool has_pull_up(unsigned line);
    unsigned far_end(unsigned line) { return wires_[line].faults.leads_to.value_or(line); }
    void deliver(unsigned line, Time time);

    Rack& rack_;
    std::map<unsigned, Wire> wires_;
};

} // namespace segmentd::sim
