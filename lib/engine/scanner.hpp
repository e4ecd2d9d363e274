#pragma once

#include "engine/keys.hpp"
#include "engine/scan_pattern.hpp"

namespace segmentd::engine {

/// Scans one display that cannot scan by itself. What comes next is always loaded early, so a deadline costs one edge.
/// It rests while the picture is dark, and while a display of one turn has every lit LED at full light.
class Scanner {
public:
    /// `keys` may be null.
    Scanner(chips::Port& port, std::unique_ptr<chips::ScanDriver> driver, chips::ScanLayout layout, Debouncer* keys);

    /// Learns how long a write takes. It leaves the display dark, unless a chip of its own holds the picture.
    void start();
    /// While it rests, sends again what the display holds.
    void refresh();
    /// Stops scanning. A latched display keeps the lit LEDs of its newest frame, at full light. Any other goes dark.
    void stop();
    /// Only while dark. A lit chip's keys are read between its passes.
    chips::KeySet read_keys();

    /// The frame takes over at the start of a pass, so that no pass is half old and half new.
    void show(const FrameView& frame, std::uint64_t sequence);
    void set_budget(const ScanBudget& budget);

    /// When the next edge is due; never while it rests.
    Time deadline() const { return deadline_; }
    bool resting() const { return deadline_ == never; }
    /// How late that edge may be without a change of light that matters.
    Duration allowed_lateness() const;
    bool loaded() const { return loaded_; }
    /// Shifts in what that edge will show. It may pause, not yet loaded(), so as to be out of the way at `until`.
    void load(Time until);
    /// Waits for the deadline, and makes the edge.
    void latch();

    /// The newest frame that has had a whole pass, and how many have.
    std::uint64_t shown() const { return shown_; }
    std::uint64_t frames() const { return frames_; }
    std::uint64_t missed_slots() const { return missed_slots_; }
    unsigned led_levels() const { return led_levels_[static_cast<std::size_t>(next_pattern_.coarsest_cut())]; }
    /// Whether levels or rate have been given up.
    bool overloaded() const;

    const chips::ScanLayout& layout() const { return layout_; }
    /// They change only when the measurements have clearly moved.
    const chips::ScanCosts& costs() const { return costs_; }
    Duration write_time() const { return settled_write_; }
    /// The share of a core that the present picture takes.
    double share() const;

private:
    using Flash = ScanPattern::Flash;
    using Cut = ScanPattern::Cut;
    using Uncounted = chips::Port::Uncounted;

    void plan();
    bool needs_no_scan() const;
    void rest(bool lit);
    void load_darkness();
    void shift_in_gaps();
    std::optional<Uncounted> uncounted_if(bool between_passes);
    void begin_pass(Time earliest);
    void choose_flash();
    void follow_flash(Time edge);
    void follow_blank();
    void note_lateness(Time edge);
    void mark_shown(std::uint64_t sequence);
    void mark_newest_shown();
    void note_write_time();

    chips::Port& port_;
    std::unique_ptr<chips::ScanDriver> driver_;
    chips::ScanLayout layout_;
    Debouncer* keys_;
    Duration measured_write_{};
    Duration settled_write_{};
    chips::ScanCosts costs_;
    ScanBudget budget_;
    std::array<unsigned, 3> led_levels_{2, 2, 2}; // for each cut

    // The newest frame.
    Frame frame_;
    ScanPattern next_pattern_;
    bool replanned_ = false; // since the present pass began
    std::uint64_t next_sequence_ = 0;

    // Where the look-ahead has got to.
    ScanPattern pattern_;
    std::uint64_t sequence_ = 0;
    std::uint64_t passed_ = 0;
    Time pass_start_;
    Duration pass_{};
    Duration slot_{};
    Duration change_{};
    unsigned index_ = 0; // of the next flash
    Duration slip_{};    // by how much the LEDs that are lit came on late

    // The next edge.
    Time deadline_ = never;
    Duration ending_{};     // the length of the flash that it ends; zero in the dark
    Duration whole_turn_{}; // the length of the flash that it begins, if the next turn's start is what ends that
    bool is_blank_ = false;
    bool sets_slip_ = false;
    bool loaded_ = true;
    bool keys_first_ = false;
    bool resting_lit_ = false;

    std::uint64_t shown_ = 0;
    std::uint64_t frames_ = 0;
    std::uint64_t missed_slots_ = 0;
};

} // namespace segmentd::engine
