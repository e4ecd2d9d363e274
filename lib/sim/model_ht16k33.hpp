#pragma once

#include "sim/model.hpp"

#include <array>
#include <bitset>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace segmentd::sim {

/// An HT16K33 with no keys. It sees whole I²C messages, not edges, and matching its address is left to the bus.
/// COM0 to 7 are its grids, and ROW0 to 15 its segments.
class Ht16k33Model final : public Model {
public:
    Ht16k33Model() { reset(); }

    /// The bytes after the address. Returns whether they were acknowledged; if not, nothing has changed.
    bool write(std::span<const std::uint8_t> bytes, Time time);
    /// Reads on from the pointer. Returns nothing if the address was not acknowledged.
    std::optional<std::vector<std::uint8_t>> read(std::size_t count);

    /// A blinking display is seen as it is at `to`.
    Picture look(Time from, Time to) const override;
    double full_duty() const override { return 1; }

private:
    static constexpr unsigned ram_size = 16;

    struct Settings {
        bool running = false;
        bool display_on = false;
        /// 0 is steady, and 1 to 3 are 2, 1 and 0.5 Hz.
        unsigned blink = 0;
        unsigned sixteenths = 16;
        bool last_row_is_interrupt = false;
        bool points_at_keys = false;
        unsigned pointer = 0;
    };

    void on_edge(Pin /*pin*/, bool /*level*/, Time /*time*/) override {}
    void on_power_up(Time /*time*/) override { reset(); }
    void on_noise(Time time) override;

    void reset();
    void fill_ram_with_junk();
    bool acknowledges();
    void obey(unsigned command, Time time);
    void set_display(unsigned command, Time time);
    void store(std::span<const std::uint8_t> data);
    void step_pointer() { settings_.pointer = (settings_.pointer + 1) % ram_size; }
    bool shows(Time time) const;

    Settings settings_;
    Time blink_began_{};
    std::array<std::uint8_t, ram_size> ram_{};
    std::bitset<ram_size> written_;
};

} // namespace segmentd::sim
