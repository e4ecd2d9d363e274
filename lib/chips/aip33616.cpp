// AiP33616: 4 grids of 8 constant-current segments with 8-bit PWM, behind I²C with no address and no ACK.

#include "chips/aip33616_drive.hpp"
#include "chips/chip.hpp"

namespace segmentd::chips::aip33616 {
namespace {

enum Command : unsigned {
    CURRENT = 0x00, // + step
    TRIM = 0x20,
    TRIM_LOW_CURRENT = 0x10,
    TRIM_ADDRESS_BIT_6 = 0x01,
    MATRIX = 0x40,
    MATRIX_GRIDS_SHIFT = 3,
    MATRIX_FIXED_ADDRESS = 0x04,
    DISPLAY = 0x84, // with ghost removal
    DISPLAY_GRID_TIME_SHIFT = 4,
    DISPLAY_ON = 0x08,
    ADDRESS = 0xC0, // + bits 0 to 5
    UNKNOWN = 0x100,
};

constexpr double low_current_below_ma = 10;

constexpr Duration data_guard = 150ns;       // set-up and hold: 100 ns, and a margin
constexpr Duration slowest_lit_clock = 10us; // any slower may corrupt RAM while the display is on
constexpr unsigned max_retries = 3;
constexpr Duration longest_unseen_dark = 3ms;
constexpr Duration slow_fill_period = 10s;

// In the order of their codes.
constexpr std::array<unsigned, 4> grid_times_us{286, 143, 71, 36};
constexpr std::array<unsigned, 4> ghost_gaps{9, 9, 13, 17};

unsigned code_of(unsigned value, const std::array<unsigned, 4>& values) {
    return static_cast<unsigned>(std::find(values.begin(), values.end(), value) - values.begin());
}

// RAM is ten rows of four cells. The first and the last row light nothing, but must be written once.
constexpr unsigned grid_pins = 4;
constexpr unsigned segment_pins = 8;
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

class Aip33616 final : public Driver {
public:
    Aip33616(Port& port, const Settings& settings)
        : port_(port),
          grids_(settings.whole("grids")), limits_{settings.number("max-current-ma"), settings.number("led-volts"),
                                                   settings.whole("ghost-gap")},
          display_off_(DISPLAY | code_of(settings.whole("grid-us"), grid_times_us) << DISPLAY_GRID_TIME_SHIFT |
                       code_of(limits_.ghost_gap, ghost_gaps)),
          half_(half_period(settings)) {}

    void start(const FrameView& frame) override {
        edge_ = port_.now() + half_;
        set_current(take(frame));
        // Twice round the RAM, as is known to work on the sister chip with eight grids.
        fill(2);
        set_lit(frame.brightness != 0);
    }

    void show(const FrameView& frame) override {
        if (frame.brightness == 0) {
            set_lit(false);
            return;
        }
        const unsigned step = take(frame);
        // In this order the picture is never brighter than both the old one and the new.
        if (CURRENT + step < current_)
            set_current(step);
        if (fill_owed_ && (wrong_ != 0 || !lit()))
            fill(1);
        mend_ram();
        set_current(step);
        set_lit(true);
    }

    // A chip that has lost power may wake only to a fill, which has to be made in the dark. That is too short to see,
    // except on a slow host. There it waits for darkness or for a change, and noise is mended a cell at a time if that
    // too is brief.
    bool refresh() override {
        const bool was_lit = lit();
        if (stale_ == 0) {
            for (const unsigned setting : {current_, trim_, matrix_, display_})
                send_command(setting);
            stale_ = all_cells;
        }
        fill_owed_ = !too_slow() || port_.now() >= filled_ + slow_fill_period;
        constexpr unsigned clocks_for_a_cell = 45;
        if (fill_owed_ && (!too_slow() || !was_lit || ram_ == decltype(ram_){})) {
            fill(1);
        } else if (was_lit && clocks_for_a_cell * clock_time() <= longest_unseen_dark) {
            wrong_ = stale_ & -stale_;
            stale_ ^= wrong_;
            mend_ram();
        } else {
            stale_ = 0;
        }
        set_lit(was_lit);
        return stale_ == 0;
    }

private:
    bool lit() const { return (display_ & DISPLAY_ON) != 0; }
    void set_lit(bool on) { command(display_, display_off_ | (on ? DISPLAY_ON : 0U)); }

    Duration clock_time() const { return std::max(3 * port_.typical_write(), 2 * half_) + port_.typical_write() / 2; }
    bool too_slow() const { return clock_time() > slowest_lit_clock; }

    /// Notes what RAM should hold. Returns the step of current.
    unsigned take(const FrameView& frame) {
        const Drive drive = drive_for(frame, limits_);
        for (unsigned grid = 0; grid < grids_; ++grid) {
            for (unsigned segment = 0; segment < segment_pins; ++segment) {
                const unsigned cell = (segment + 1) * grid_pins + grid;
                if (const std::uint8_t value = drive.pwm[grid * segment_pins + segment]; value != ram_[cell]) {
                    ram_[cell] = value;
                    wrong_ |= cell_bit(cell);
                }
            }
        }
        return drive.step;
    }

    /// The maker's way to write all of RAM. Leaves the display off.
    void fill(unsigned rounds) {
        set_lit(false);
        command(matrix_, MATRIX | (grid_pins - 1) << MATRIX_GRIDS_SHIFT);
        begin(ADDRESS);
        for (unsigned cell = 0; cell < rounds * cell_count; ++cell)
            shift(ram_[cell % cell_count]);
        end();
        set_fixed_address(false);
        wrong_ = 0;
        stale_ = 0;
        filled_ = port_.now();
        fill_owed_ = false;
    }

    /// Writes every wrong cell. May leave the display off.
    void mend_ram() {
        for (unsigned attempt = 0; wrong_ != 0 && port_.error() == 0; ++attempt) {
            if (attempt > 0)
                port_.count_retry();
            if (attempt > max_retries || too_slow())
                set_lit(false);
            // Short transfers are less likely to stall, so a retry does not stream.
            if (attempt == 0 || !lit()) {
                const bool stalled = !try_stream();
                if (stalled)
                    continue;
            }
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
                stream_writes += pending_writes;
                pending_writes = 0;
                single_writes +=
                    framing_writes + writes_for(ADDRESS | (address_of(cell) & 0x3F)) + writes_for(ram_[cell]);
            }
        }
        if ((matrix_ & MATRIX_FIXED_ADDRESS) != 0)
            stream_writes += command_writes;
        else
            single_writes += command_writes;
        if (streamed == 0 || stream_writes >= single_writes)
            return true;
        const bool has_room = !lit() || port_.try_room(stream_writes, half_);
        if (!has_room)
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
        const bool low = current_ma(step) < low_current_below_ma;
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
        const bool data_changes = data != data_;
        data_ = data;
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
    Limits limits_;
    unsigned display_off_;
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
    Time filled_;
    bool fill_owed_ = false;
};

} // namespace

std::vector<Chip> rows() {
    return {{
        .names = {"aip33616"},
        .pins = {{"clk", true, false}, {"data", true, false}},
        .settings = {clock_khz(1000, 1000),
                     {"max-current-ma", 20, lowest_ma, 30, Setting::Type::number},
                     {"led-volts", 2, 1, 4.5, Setting::Type::number},
                     {"grids", grid_pins, 1, grid_pins},
                     {.key = "grid-us", .fallback = 286, .choices = {286, 143, 71, 36}},
                     {.key = "ghost-gap", .fallback = 9, .choices = {9, 13, 17}}},
        .geometry =
            [](const Settings& settings) {
                return Geometry{settings.whole("grids"), segment_pins};
            },
        .led_levels = 256,
        .on_slow_lines = "goes dark while it is written, and is not refreshed between changes",
        .pull_ups = {{{"aip33616"}, {"clk", "data"}}},
        .slow_host = {3us, "goes dark while it is written, so animations of many LEDs flicker"},
        .make_driver = [](Port& port, const Settings& settings) { return std::make_unique<Aip33616>(port, settings); },
    }};
}

} // namespace segmentd::chips::aip33616
