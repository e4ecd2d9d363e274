#pragma once

#include "client/client.hpp"

namespace segmentd::ctl {

/// Counted from 0 at the reader's top left.
struct Pixel {
    unsigned row = 0;
    unsigned column = 0;

    bool operator==(const Pixel&) const = default;
};

/// The chips of a matrix, a block of pixels each, before it is known which way round they stand.
struct Blocks {
    explicit Blocks(const DisplayInfo& display);

    unsigned led_at(unsigned chip, unsigned grid, unsigned segment) const {
        return (chip * chip_grids + grid) * chip_segments + segment;
    }

    /// All that are pixels, along the chain.
    std::vector<unsigned> leds() const;

    unsigned chip_grids;
    unsigned chip_segments;
    unsigned chips;
    std::vector<unsigned> grids; // the pins that have pixels, in order
    std::vector<unsigned> segments;
};

/// What the configuration's key "stack" says.
struct Stack {
    unsigned rows = 1;
    bool snake = false;
    bool first_is_bottom = false;
};

/// What the configuration's keys "matrix" and "stack" say.
struct Arrangement {
    bool grids_are_rows = true;
    std::vector<unsigned> rows;
    std::vector<unsigned> columns;
    bool nearest_is_right = false;
    Stack stack;

    Pixel pixel_of(unsigned led, const Blocks& blocks) const;
    std::string configuration() const;
};

/// Every way in which such blocks are built, chained and stacked. Upside down, each is another of them.
std::vector<Arrangement> arrangements_of(const Blocks& blocks);

} // namespace segmentd::ctl
