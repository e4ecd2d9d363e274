#pragma once

#include "sim/model.hpp"
#include "sim/model_history.hpp"

#include <memory>
#include <optional>
#include <vector>

namespace segmentd::sim {

/// How a display with no driver chip is built: LEDs on the host's lines, or on shift registers.
struct LedBoard {
    enum class Shape {
        /// Segments and grids are on the host's lines.
        bare,
        /// One register has the segments, and the grids are on the host's lines.
        segment_register,
        /// Two registers, named from the host.
        grids_then_segments,
        segments_then_grids,
        /// Each grid is a digit with a register of its own, the nearest first, and is always on.
        register_per_digit,
    };
    enum class Chip { hc595, tpic6c596 };
    enum class Side { none, segments, grids };

    Shape shape = Shape::bare;
    Chip chip = Chip::hc595;
    /// Both count from line 0, or from Q0. With 0 grids there is one digit, whose common is tied to the supply.
    unsigned segments = 8;
    unsigned grids = 0;
    /// The level that lights, at the host's line or the register's bit.
    bool segments_on_high = true;
    bool grids_on_high = false;
    Side resistors = Side::none;
    /// May be left 0 where no line of the host's carries an LED's current.
    double ohms = 0;
    /// On the segments if the grids have the resistors, and otherwise on the grids. Their base current is left out.
    bool transistors = false;
    double led_volts = 2;
    /// The duty that counts as full light. It is under 1 if the host takes more turns than there are grids.
    double full_duty = 1;

    bool operator==(const LedBoard&) const = default;
};

/// A set of LEDs: for each grid, a bit for each segment.
using LedSet = std::vector<unsigned>;

/// What has happened to a board, however briefly: a state between two lines of one write counts.
struct LedRecord {
    LedSet ever_lit;
    /// Those that an edge took from dark to lit, which leaves out the junk of a power-up or of noise.
    LedSet lit_by_host;
    /// The most that one of the host's lines has carried. It is infinite if no resistor limited it.
    double peak_line_ma = 0;
    /// The most that they have carried together. A current that leaves by one line and returns by another counts once.
    double peak_total_ma = 0;
};

/// The LEDs and resistors of a LedBoard, and the load that they put on the host's lines.
/// A duty of 1 is an LED with a resistor to itself, lit for the whole of its grid's share of the time.
class LedBoardModel : public Model {
public:
    Picture look(Time from, Time to) const final;
    double full_duty() const final { return board_.full_duty; }

    const LedSet& lit() const { return lit_; }
    const LedRecord& record() const { return record_; }
    /// The new record starts with what is lit now.
    void reset_record();

protected:
    enum class Cause { host, fault };

    explicit LedBoardModel(const LedBoard& board);

    /// The LEDs that have both ends switched on.
    virtual LedSet switched_on() const = 0;
    /// True while the host cannot know what it is lighting, and so is not to blame for the current.
    virtual bool scrambled() const { return false; }
    /// To be called whenever switched_on() may have changed.
    void update(Cause cause, Time time);

    const LedBoard& board() const { return board_; }
    /// The host's lines that are at the level that lights, as bits.
    unsigned segment_lines_on() const { return segment_lines_on_; }
    unsigned grid_lines_on() const { return grid_lines_on_; }
    /// The LEDs where these segments cross these grids. Bits that the board does not use are ignored.
    LedSet crossings(unsigned segments, unsigned grids) const;

private:
    struct Load {
        double line_ma = 0;
        double total_ma = 0;
    };

    void on_led_line(Pin pin, std::optional<bool> level, Time time) final;

    /// The part of its resistor's current that a lit LED gets.
    double share_of_current(const LedSet& lit, unsigned grid, unsigned segment) const;
    Load host_load() const;
    void record_present(const Load& load);

    LedBoard board_;
    unsigned segment_lines_on_ = 0;
    unsigned grid_lines_on_ = 0;
    LedSet lit_;
    LedRecord record_;
    LightHistory<LedSet> history_;
};

/// Throws std::invalid_argument for counts that the shape cannot have.
std::unique_ptr<LedBoardModel> make_led_board_model(const LedBoard& board);

/// For every shape but the bare one.
std::unique_ptr<LedBoardModel> make_shift_register_model(const LedBoard& board);

} // namespace segmentd::sim
