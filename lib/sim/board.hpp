#pragma once

#include "gpio/line_spec.hpp"

#include <atomic>
#include <list>

namespace segmentd::sim {

/// Gpiochips that lead nowhere, and can be made to fail. It starts with a Pi's header, which like a Compute Module's
/// brings out every line. A chip whose label begins "mcp23" is as slow as that I²C expander.
class Board final : public gpio::Backend {
public:
    struct Chip {
        gpio::ChipInfo info;
        std::atomic<bool> unplugged = false;
        std::atomic<bool> hung = false; // writes do not return
        bool drifts = false;            // a freed line goes to its pull, as under a mainline kernel
    };

    Board();

    /// Makes sure that the line exists, and returns its chip.
    Chip& provide(const gpio::LineSpec& line);

    /// Where a line goes when it is freed, or nothing if it keeps its level.
    std::optional<bool> level_once_freed(const std::string& label, unsigned offset);

    std::vector<gpio::ChipInfo> survey() override;
    std::unique_ptr<gpio::Request> request(const gpio::ChipInfo& chip, std::span<const unsigned> offsets,
                                           unsigned levels, gpio::Use use) override;

private:
    Chip& chip_called(const std::string& label);

    std::list<Chip> chips_;
};

} // namespace segmentd::sim
