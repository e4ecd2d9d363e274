#pragma once

#include "chips/chip.hpp"
#include "engine/scan_budget.hpp"
#include "engine/scan_pattern.hpp"

namespace segmentd::engine {

/// Scans one chip that cannot scan by itself. The next word is always loaded early, so a deadline costs one edge.
class Scanner {
public:
    Scanner(chips::Port& port, std::unique_ptr<chips::ScanDriver> driver);

    /// Leaves the chip dark, and learns how long a word takes.
    void start();
    /// Makes the chip dark at once, and stops scanning.
    void blank();

    /// The frame takes over at the start of a pass, so that no pass is half old and half new.
    void show(const FrameView& frame, std::uint64_t sequence);
    void set_budget(const ScanBudget& budget);

    /// When latch() is due; never while dark.
    Time deadline() const { return deadline_; }
    void latch();
    /// Follows every latch().
    void load_next();

    /// The newest frame that has had a whole pass, and how many have.
    std::uint64_t shown() const { return shown_; }
    std::uint64_t frames() const { return frames_; }
    std::uint64_t missed_slots() const { return missed_slots_; }
    unsigned led_levels() const { return ScanPattern::levels_with(quanta()); }
    /// Whether depth or rate has been given up.
    bool overloaded() const { return coarse_ || budget_.slowed; }

    Duration wanted_turn() const { return wanted_turn_; }
    /// The time that a word takes. It changes only when the measurements have clearly moved.
    Duration word_cost() const { return settled_cost_; }
    /// The share of a core that the present picture takes.
    double share() const;

private:
    unsigned quanta() const { return coarse_ ? budget_.coarse_quanta() : budget_.quanta; }
    Duration send_blank();
    void plan();
    void begin_pass();
    void advance(const ScanPattern::Slot& slot);
    Time position() const { return turn_start_ + turn_ * quantum_ / pattern_.quanta(); }
    void mark_shown(std::uint64_t sequence);
    void note_cost(Duration cost);

    chips::Port& port_;
    std::unique_ptr<chips::ScanDriver> driver_;
    Duration wanted_turn_;
    ScanBudget budget_;
    bool coarse_ = false;

    Frame frame_ = dark_frame({scanned_grids, scanned_segments});
    ScanPattern next_pattern_;
    unsigned slots_ = 1;
    std::uint64_t next_sequence_ = 0;

    // Where the look-ahead has got to.
    ScanPattern pattern_;
    std::uint64_t sequence_ = 0;
    std::uint64_t passed_ = 0;
    Duration turn_{};
    Time turn_start_;
    unsigned pass_ = 0;
    unsigned grid_ = 0;
    unsigned quantum_ = 0;

    // The word in the chip's register.
    unsigned loaded_word_ = 0;
    Time deadline_ = never;
    Duration slot_length_{};

    Duration latch_cost_{};
    Duration measured_cost_{};
    Duration settled_cost_{};
    std::uint64_t shown_ = 0;
    std::uint64_t frames_ = 0;
    std::uint64_t missed_slots_ = 0;
};

} // namespace segmentd::engine
