#include "engine/scanner.hpp"

#include <algorithm>
#include <utility>

namespace segmentd::engine {

Scanner::Scanner(chips::Port& port, std::unique_ptr<chips::ScanDriver> driver, chips::ScanLayout layout,
                 Debouncer* keys)
    : port_(port), driver_(std::move(driver)), layout_(std::move(layout)), keys_(keys),
      next_pattern_(layout_.turns.size()), pattern_(layout_.turns.size()) {
    for (const chips::Turn& turn : layout_.turns)
        frame_.levels.resize(frame_.levels.size() + turn.size());
}

void Scanner::start() {
    port_.resume();
    driver_->start();
    // It takes a few words for the port's estimate to settle.
    for (int word = 0; word < 3; ++word) {
        if (layout_.latched)
            load_darkness();
        else
            rest(false);
    }
    settled_write_ = port_.typical_write();
    measured_write_ = settled_write_;
    costs_ = driver_->costs(settled_write_);
}

void Scanner::refresh() {
    if (resting())
        rest(resting_lit_);
}

void Scanner::stop() {
    rest(layout_.latched && frame_.brightness != 0);
}

void Scanner::load_darkness() {
    driver_->choose_dark();
    shift_in_gaps();
}

// A long chain takes many gaps. Where there is none, other displays' edges are late rather than the word lost.
void Scanner::shift_in_gaps() {
    constexpr unsigned most_gaps = 64;
    port_.make_room(1, std::min<Duration>(costs_.word / 2, 100us));
    for (unsigned gap = 0; gap < most_gaps; ++gap) {
        if (driver_->shift(port_.gap_end()))
            return;
        port_.wait_for_gap();
    }
    driver_->shift(never);
}

/// Shows at once either darkness, or the newest frame's lit LEDs of the only turn.
void Scanner::rest(bool lit) {
    deadline_ = never;
    ending_ = {};
    whole_turn_ = {};
    loaded_ = true;
    keys_first_ = false;
    resting_lit_ = lit;
    port_.resume();
    if (lit) {
        const chips::Turn& leds = layout_.turns.front();
        chips::Word word;
        for (unsigned bit = 0; bit < leds.size(); ++bit)
            if (frame_.levels[leds[bit]] != 0)
                word.set(bit);
        driver_->choose_word(0, word);
        shift_in_gaps();
    } else {
        load_darkness();
    }
    driver_->latch({});
}

chips::KeySet Scanner::read_keys() {
    const Uncounted uncounted{port_};
    driver_->choose_keys();
    for (;;) {
        port_.make_room(1, costs_.blank);
        // Where there is no gap at all, it goes on regardless.
        if (const auto keys = driver_->scan_keys(port_.fits(1, costs_.blank) ? port_.gap_end() : never))
            return *keys;
    }
}

void Scanner::show(const FrameView& frame, std::uint64_t sequence) {
    // The layout has each of the frame's LEDs once, so this allocates nothing.
    frame_.levels.assign(frame.levels.begin(), frame.levels.end());
    frame_.brightness = frame.brightness;
    next_sequence_ = sequence;
    plan();
    if (needs_no_scan()) {
        rest(!next_pattern_.dark());
        mark_newest_shown();
    } else if (resting()) {
        pattern_.clear();
        follow_blank();
    }
}

void Scanner::plan() {
    next_pattern_.plan(frame_, layout_.turns, budget_);
    replanned_ = true;
}

bool Scanner::needs_no_scan() const {
    if (layout_.turns.size() > 1)
        return false;
    const auto is_off_or_full = [](std::uint8_t level) { return level == 0 || level == full_level; };
    return next_pattern_.dark() ||
           (frame_.brightness == full_level && std::ranges::all_of(frame_.levels, is_off_or_full));
}

void Scanner::set_budget(const ScanBudget& budget) {
    budget_ = budget;
    for (const Cut cut : {Cut::none, Cut::by_level, Cut::into_steps})
        led_levels_[static_cast<std::size_t>(cut)] = ScanPattern::led_levels(cut, budget);
    plan();
}

Duration Scanner::allowed_lateness() const {
    constexpr int unseen_part = 40; // of a flash
    if (ending_ == 0ns)
        return whole_turn_ > 0ns ? whole_turn_ / unseen_part : Duration::max();
    // Where one turn runs into the next, both ends of it are about equally late.
    return !is_blank_ && sets_slip_ ? ending_ / unseen_part : 0ns;
}

bool Scanner::overloaded() const {
    if (budget_.slowed)
        return true;
    if (next_pattern_.coarsest_cut() != Cut::into_steps || budget_.flashes == most_flashes)
        return false;
    // More flashes would be of use only if the turn has room for clearly more steps.
    const int steps = (1 << budget_.flashes) - 1;
    return 2 * (budget_.turn / budget_.word) >= 3 * steps;
}

double Scanner::share() const {
    if (resting())
        return 0;
    const auto flashes = std::ssize(next_pattern_.flashes()) + ScanBudget::key_words(costs_);
    return ScanBudget::flash_cost(costs_) * flashes / std::chrono::duration<double>{budget_.pass};
}

void Scanner::begin_pass(Time earliest) {
    passed_ = sequence_;
    sequence_ = next_sequence_;
    if (replanned_)
        pattern_ = next_pattern_;
    replanned_ = false;
    pass_ = budget_.pass;
    slot_ = budget_.slot;
    change_ = budget_.change;
    pass_start_ = next_multiple(earliest - budget_.phase - 1ns, slot_) + budget_.phase;
    index_ = 0;
}

// A reading also changes the writes of the word after it, and puts off the next look at the counters. So no counter
// moves between two passes, whether or not the keys are read there.
std::optional<Scanner::Uncounted> Scanner::uncounted_if(bool between_passes) {
    if (keys_ == nullptr || !between_passes)
        return std::nullopt;
    return std::optional<Uncounted>{std::in_place, port_};
}

void Scanner::load(Time until) {
    const auto uncounted = uncounted_if(index_ == 0);
    port_.resume();
    if (keys_first_) {
        const auto keys = driver_->scan_keys(until);
        if (!keys)
            return;
        keys_->take(*keys, port_.now(), port_.now());
        keys_first_ = false;
        choose_flash();
    }
    loaded_ = driver_->shift(until);
}

void Scanner::latch() {
    const auto uncounted = uncounted_if(index_ == 0 && is_blank_);
    port_.resume();
    const Time edge = driver_->latch(deadline_);
    note_lateness(edge);
    if (!uncounted || pattern_.dark())
        mark_shown(passed_);
    if (is_blank_)
        follow_blank();
    else
        follow_flash(edge);
    note_write_time();
}

void Scanner::note_lateness(Time edge) {
    const Duration late = edge - deadline_;
    if (late >= (ending_ > 0ns ? ending_ : slot_))
        ++missed_slots_;
    // Catching up would rush through the flashes. Whole turns are skipped instead, which keeps the chips apart.
    if (late >= slot_ / 2)
        pass_start_ += (late + slot_ / 2) / slot_ * slot_;
}

// What matters is how long an LED is lit, not when. So its end is timed from the edge that really lit it.
void Scanner::follow_flash(Time edge) {
    const Flash& flash = pattern_.flashes()[index_];
    if (sets_slip_)
        slip_ = edge - (pass_start_ + flash.start);
    const Time planned_end = pass_start_ + flash.start + flash.length;
    ending_ = flash.length;
    ++index_;
    if (index_ == pattern_.flashes().size())
        begin_pass(pass_start_ + pass_);

    loaded_ = false;
    is_blank_ = pattern_.dark() || pass_start_ + pattern_.flashes()[index_].start > planned_end + change_;
    if (!is_blank_) {
        choose_flash();
        return;
    }
    deadline_ = planned_end + slip_;
    driver_->choose_blank(pattern_.dark() ? 0 : pattern_.flashes()[index_].turn);
}

void Scanner::follow_blank() {
    const bool ended_flash = ending_ > 0ns;
    ending_ = {};
    whole_turn_ = {};
    // The quick blank may depend on the host's lines, which a suspend can let go of.
    if (ended_flash && pattern_.dark() && next_pattern_.dark()) {
        deadline_ = port_.now() + 2 * std::max(budget_.word, budget_.gap);
        loaded_ = false;
        driver_->choose_dark();
        return;
    }
    is_blank_ = false;
    if (pattern_.dark() && !next_pattern_.dark())
        begin_pass(port_.now() + budget_.word + std::max(budget_.word, budget_.gap) + costs_.keys);
    loaded_ = pattern_.dark();
    if (!pattern_.dark()) {
        choose_flash();
        keys_first_ = index_ == 0 && keys_ != nullptr && keys_->due() <= port_.now();
        if (keys_first_)
            driver_->choose_keys();
        return;
    }
    deadline_ = never;
    resting_lit_ = false;
    mark_newest_shown();
}

void Scanner::choose_flash() {
    const Flash& flash = pattern_.flashes()[index_];
    const bool begins_turn = index_ == 0 || pattern_.flashes()[index_ - 1].turn != flash.turn;
    sets_slip_ = begins_turn || ending_ == 0ns;
    deadline_ = pass_start_ + flash.start + (sets_slip_ ? 0ns : slip_);
    // The turn that is lit ends that much before this one begins.
    if (begins_turn && ending_ > 0ns)
        deadline_ -= change_;
    whole_turn_ = flash.length + change_ >= slot_ ? flash.length : 0ns;
    driver_->choose_word(flash.turn, flash.word);
}

void Scanner::mark_shown(std::uint64_t sequence) {
    if (shown_ != sequence)
        ++frames_;
    shown_ = sequence;
}

void Scanner::mark_newest_shown() {
    sequence_ = next_sequence_;
    passed_ = next_sequence_;
    mark_shown(passed_);
}

// Follows the median, so that a stall counts for no more than any other slow write.
void Scanner::note_write_time() {
    measured_write_ += (port_.typical_write() > measured_write_ ? 1 : -1) * (measured_write_ / 128 + 1ns);
    if (std::chrono::abs(measured_write_ - settled_write_) <= settled_write_ / 10 + 20ns)
        return;
    settled_write_ = measured_write_;
    costs_ = driver_->costs(settled_write_);
}

} // namespace segmentd::engine
