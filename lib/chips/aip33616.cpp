// AiP33616: 4 grids of 8 constant-current segments with 8-bit PWM, behind I²C with no address and no ACK.

#include "chips/chip.hpp"

#include <cmath>
#include <optional>
#include <utility>

namespace segmentd::chips {
namespace {

enum Command : unsigned {
    CURRENT = 0x00, // + step
    TRIM = 0x20,
    TRIM_LOW_CURRENT = 0x10,
    TRIM_ADDRESS_BIT_6 = 0x01,
    MATRIX = 0x40,
    MATRIX_GRIDS_SHIFT = 3,
    MATRIX_FIXED_ADDRESS = 0x04,
    DISPLAY_OFF = 0x84, // with ghost removal
    DISPLAY_ON = 0x8C,
    ADDRESS = 0xC0, // + bits 0 to 5
    UNKNOWN = 0x100,
};

constexpr double lowest_ma = 6.75;
constexpr double step_ma = 0.745;
constexpr unsigned highest_step = 31;
constexpr double low_current_below_ma = 10;

constexpr Duration data_guard = 150ns;       // set-up and hold: 100 ns, and a margin
constexpr Duration slowest_lit_clock = 10us; // any slower may corrupt RAM while the display is on
constexpr unsigned max_retries = 3;

// RAM is ten rows of four cells. The first and the last row light nothing, but must be written once.
constexpr unsigned grid_pins = 4;
constexpr unsigned cell_count = 40;
using Cells = std::uint64_t;
constexpr Cells all_cells = (Cells{1} << cell_count) - 1;

constexpr Cells cell_bit(unsigned cell) {
    return Cells{1} << cell;
}
constexpr unsigned address_of(unsigned cell) {
    return cell / grid_pins * 8 + cell % grid_pins;
}

/// Two writes a bit, and one for each change of DIN.
constexpr unsigned writes_for(unsigned byte) {
    return 16 + static_cast<unsigned>(std::popcount(byte ^ byte >> 1));
}
constexpr unsigned framing_writes = 5;
constexpr unsigned command_writes = 24 + framing_writes;

struct Drive {
    unsigned step;
    unsigned pwm_scale; // of 255
};

/// Brightness sets the current, down to the lowest step. Below that it scales every LED's PWM.
Drive drive_for(std::uint8_t brightness, double max_ma) {
    const double top_step = std::clamp(std::floor((max_ma - lowest_ma) / step_ma + 1e-9), 0.0, double{highest_step});
    const double top_ma = lowest_ma + top_step * step_ma;
    const double knee = full_level * lowest_ma / top_ma;
    if (brightness >= knee)
        return {static_cast<unsigned>(std::lround((brightness * top_ma / full_level - lowest_ma) / step_ma)),
                full_level};
    if (brightness == 0)
        return {0, 0};
    return {0, 1 + static_cast<unsigned>((brightness - 1) * (full_level - 1) / (knee - 1))};
}

class Aip33616 final : public Driver {
public:
    Aip33616(Port& port, const Settings& settings)
        : port_(port), grids_(settings.whole("grids")), max_ma_(settings.number("max-current-ma")),
          half_(half_period(settings)) {}

    void start(const FrameView& frame) override {
        edge_ = port_.now() + half_;
        current_ = trim_ = matrix_ = display_ = UNKNOWN;
        set_current(drive_for(frame.brightness, max_ma_).step);
        command(matrix_, MATRIX | (grid_pins - 1) << MATRIX_GRIDS_SHIFT);
        command(display_, DISPLAY_OFF);
        // Twice round the RAM, as is known to work on the sister chip with eight grids.
        begin(ADDRESS);
        for (unsigned cell = 0; cell < 2 * cell_count; ++cell)
            shift(0);
        end();
        ram_ = {};
        wrong_ = stale_ = 0;
        set_fixed_address(false);
        show(frame);
    }

    void show(const FrameView& frame) override {
        const Drive drive = drive_for(frame.brightness, max_ma_);
        const unsigned display = frame.brightness != 0 ? DISPLAY_ON : DISPLAY_OFF;
        if (display == DISPLAY_OFF) {
            command(display_, DISPLAY_OFF);
            return;
        }
        for (unsigned grid = 0; grid < grids_; ++grid) {
            for (unsigned segment = 0; segment < frame.segments; ++segment) {
                const unsigned cell = (segment + 1) * grid_pins + grid;
                // Rounded up, so that a lit LED stays lit.
                const auto value = static_cast<std::uint8_t>(
                    (frame.level(grid, segment) * drive.pwm_scale + full_level - 1) / full_level);
                if (ram_[cell] != value)
                    wrong_ |= cell_bit(cell);
                ram_[cell] = value;
            }
        }
        // In this order the picture is never brighter than both the old one and the new.
        if (CURRENT + drive.step < current_)
            set_current(drive.step);
        mend_ram();
        set_current(drive.step);
        command(display_, display);
    }

    bool refresh() override {
        const unsigned display = display_;
        if (stale_ == 0) {
            for (const unsigned setting : {current_, trim_, matrix_})
                send_command(setting);
            stale_ = all_cells;
        }
        // A slow host must write in the dark. One cell at a time, that is too short to see.
        const Cells piece = lit() && too_slow() ? stale_ & -stale_ : stale_;
        stale_ &= ~piece;
        wrong_ |= piece;
        if (!lit())
            send_command(DISPLAY_OFF);
        mend_ram();
        display_ = display;
        if (lit())
            send_command(DISPLAY_ON);
        return stale_ == 0;
    }

private:
    bool lit() const { return display_ == DISPLAY_ON; }

    bool too_slow() const {
        const Duration write = port_.typical_write();
        return std::max(3 * write, 2 * half_) + write / 2 > slowest_lit_clock;
    }

    /// Writes every wrong cell. May leave the display off.
    void mend_ram() {
        for (unsigned attempt = 0; wrong_ != 0 && port_.error() == 0; ++attempt) {
            if (attempt > 0)
                port_.count_retry();
            if (attempt > max_retries || too_slow())
                command(display_, DISPLAY_OFF);
            // Short transfers are less likely to stall, so a retry does not stream.
            if ((attempt == 0 || !lit()) && !try_stream())
                continue;
            for_each_bit(wrong_, [this](unsigned cell) { write_cell(cell); });
        }
    }

    /// Uses auto-increment if that is cheaper and there is time. Returns false if the transfer stalled.
    bool try_stream() {
        if (std::has_single_bit(wrong_))
            return true;
        Cells streamed = 0;
        unsigned stream_writes = framing_writes + writes_for(ADDRESS);
        unsigned single_writes = 0;
        unsigned pending_writes = 0;
        Cells pending = 0;
        for (unsigned cell = 0; cell < cell_count; ++cell) {
            if (cell % grid_pins >= grids_)
                continue;
            pending |= cell_bit(cell);
            pending_writes += writes_for(ram_[cell]);
            if ((wrong_ & cell_bit(cell)) != 0) {
                streamed = pending;
                stream_writes += std::exchange(pending_writes, 0);
                single_writes +=
                    framing_writes + writes_for(ADDRESS | (address_of(cell) & 0x3F)) + writes_for(ram_[cell]);
            }
        }
        ((matrix_ & MATRIX_FIXED_ADDRESS) != 0 ? stream_writes : single_writes) += command_writes;
        if (streamed == 0 || stream_writes >= single_writes || (lit() && !port_.try_room(stream_writes, half_)))
            return true;

        set_fixed_address(false);
        begin(ADDRESS);
        Cells sent = 0;
        for_each_bit(streamed, [&](unsigned cell) {
            if (!stalled_) {
                shift(ram_[cell]);
                sent |= cell_bit(cell);
            }
        });
        end();
        wrong_ = stalled_ ? wrong_ | sent : wrong_ & ~sent;
        return !stalled_;
    }

    void write_cell(unsigned cell) {
        const unsigned address = address_of(cell);
        set_fixed_address(true);
        command(trim_, (trim_ & ~TRIM_ADDRESS_BIT_6) | address >> 6);
        if (lit())
            port_.make_room(command_writes + writes_for(ram_[cell]), half_);
        begin(ADDRESS | (address & 0x3F));
        shift(ram_[cell]);
        end();
        if (!stalled_)
            wrong_ &= ~cell_bit(cell);
    }

    void set_current(unsigned step) {
        const bool low = lowest_ma + step * step_ma < low_current_below_ma;
        command(current_, CURRENT + step);
        command(trim_, TRIM | (low ? TRIM_LOW_CURRENT : 0U) | (trim_ & TRIM_ADDRESS_BIT_6));
    }

    void set_fixed_address(bool fixed) {
        command(matrix_, MATRIX | (grids_ - 1) << MATRIX_GRIDS_SHIFT | (fixed ? MATRIX_FIXED_ADDRESS : 0U));
    }

    void command(unsigned& held, unsigned wanted) {
        if (held != wanted)
            send_command(wanted);
        held = wanted;
    }

    void send_command(unsigned byte) {
        if (lit())
            port_.make_room(command_writes, half_);
        begin(byte);
        end();
    }

    void begin(unsigned command) {
        stalled_ = false;
        last_rise_.reset();
        edge_ = port_.set(DATA, 0, edge_ + half_);
        shift(command);
    }

    void shift(unsigned byte) {
        for (unsigned bit = 0x80; bit != 0; bit >>= 1) {
            // In the dark a transfer may rest anywhere.
            if (!lit())
                port_.make_room(3 + framing_writes, half_);
            clock_in((byte & bit) != 0 ? DATA : 0U);
        }
    }

    void end() {
        clock_in(0);
        edge_ = port_.set(DATA, DATA, edge_ + half_);
    }

    void clock_in(unsigned data) {
        const bool data_changes = std::exchange(data_, data) != data;
        if (port_.outlasts(half_)) {
            port_.set_untimed(CLK, 0);
            if (data_changes)
                port_.set_untimed(DATA, data);
            edge_ = port_.set(CLK, CLK);
        } else {
            const Time fell = port_.set(CLK, 0, edge_ + half_);
            const Time changed = data_changes ? port_.set(DATA, data, fell + data_guard) : Time{};
            edge_ = port_.set(CLK, CLK, std::max(fell + half_, changed + std::max(data_guard, half_ / 2)));
        }
        if (lit() && last_rise_ && port_.longest_since(*last_rise_) > slowest_lit_clock)
            stalled_ = true;
        last_rise_ = port_.mark();
    }

    Port& port_;
    unsigned grids_;
    double max_ma_;
    Duration half_;
    Time edge_;
    unsigned data_ = 0; // DATA, which is low at both ends of a transfer
    std::optional<Time> last_rise_;
    bool stalled_ = false;

    // What the chip holds.
    unsigned current_ = UNKNOWN;
    unsigned trim_ = UNKNOWN;
    unsigned matrix_ = UNKNOWN;
    unsigned display_ = UNKNOWN;
    std::array<std::uint8_t, cell_count> ram_{};
    Cells wrong_ = 0; // known to differ from ram_
    Cells stale_ = 0; // not yet reached by the present refresh
};

} // namespace

std::vector<Chip> aip33616_chips() {
    return {{
        .names = {"aip33616"},
        .pins = {{"clk", true, false}, {"data", true, false}},
        .settings = {clock_khz(1000, 1000),
                     {"max-current-ma", 20, lowest_ma, 30, Setting::Type::number},
                     {"grids", grid_pins, 1, grid_pins}},
        .geometry =
            [](const Settings& settings) {
                return Geometry{settings.whole("grids"), 8};
            },
        .led_levels = 256,
        .make_driver = [](Port& port, const Settings& settings) { return std::make_unique<Aip33616>(port, settings); },
    }};
}

} // namespace segmentd::chips
