#pragma once

#include "hand.hpp"
#include "sim/model_led_board.hpp"

namespace segmentd::test {

using sim::LedBoard;
using sim::LedSet;

/// For bare LEDs and shift registers. Both clocks start low, and no segment or grid line is driven.
struct LedBoardHand : Hand {
    explicit LedBoardHand(const LedBoard& built) : Hand(sim::make_led_board_model(built)), board(built) {
        for (const Pin pin : {Pin::clock, Pin::data, Pin::strobe})
            model->drive(pin, false, time);
    }

    sim::LedBoardModel& leds() const { return dynamic_cast<sim::LedBoardModel&>(*model); }

    /// One write of all the segment lines, with a 1 for high.
    LedBoardHand& segments(unsigned levels) {
        for (unsigned line = 0; line < board.segments; ++line)
            set(sim::segment_pin(line), (levels >> line & 1) != 0, 0ns);
        return *this;
    }

    /// One write of all the grid lines, with a 1 for high.
    LedBoardHand& grids(unsigned levels) {
        for (unsigned line = 0; line < board.grids; ++line)
            set(sim::grid_pin(line), (levels >> line & 1) != 0, 0ns);
        return *this;
    }

    /// The data changes in the write that lowers the clock, which is left high.
    LedBoardHand& shift(const std::vector<unsigned>& bytes) {
        for (const unsigned byte : bytes)
            for (unsigned mask = 0x80; mask != 0; mask >>= 1)
                set(Pin::clock, false).set(Pin::data, (byte & mask) != 0, 0ns).set(Pin::clock, true);
        return *this;
    }

    LedBoardHand& latch() {
        set(Pin::strobe, true).set(Pin::strobe, false);
        return *this;
    }

    LedBoardHand& send(const std::string& script) {
        for (const auto& transfer : parse(script))
            shift(transfer).latch();
        return *this;
    }

    LedBoardHand& wait(Duration duration) {
        time += duration;
        return *this;
    }

    double light(unsigned grid, unsigned segment, Duration past) const {
        return model->look(time - past, time).duty.at(grid).at(segment);
    }

    LedBoard board;
};

} // namespace segmentd::test
