#include "engine/scanner.hpp"

#include <utility>

namespace segmentd::engine {

void Scanner::start() {
    port_.resume();
    driver_->start();
    // It takes a few words for the port's estimate to settle.
    for (int word = 0; word < 3; ++word)
        blank();
    measured_write_ = settled_write_ = port_.typical_write();
    costs_ = driver_->costs(settled_write_);
}

void Scanner::blank() {
    deadline_ = never;
    loaded_ = true;
    keys_first_ = false;
    port_.resume();
    port_.make_room(1, costs_.word / 2);
    driver_->choose_dark();
    driver_->shift(never);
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
    std::copy(frame.levels.begin(), frame.levels.end(), levels_.begin());
    brightness_ = frame.brightness;
    next_sequence_ = sequence;
    plan();
    if (deadline_ != never)
        return;
    pattern_ = {};
    follow_blank();
}

void Scanner::set_budget(const ScanBudget& budget) {
    budget_ = budget;
    for (const Cut cut : {Cut::none, Cut::by_level, Cut::into_steps})
        led_levels_[static_cast<std::size_t>(cut)] = ScanPattern::led_levels(cut, budget);
    plan();
}

Duration Scanner::at_stake() const {
    if (ending_ == 0ns)
        return Duration::max();
    // Where one turn runs into the next, both ends of it are about equally late.
    return !is_blank_ && sets_slip_ ? ending_ : 0ns;
}

bool Scanner::overloaded() const {
    return budget_.slowed || (next_pattern_.coarsest_cut() == Cut::into_steps && budget_.flashes < most_flashes);
}

double Scanner::share() const {
    return static_cast<double>(next_pattern_.flashes().size()) * ScanBudget::plain_share(costs_, budget_.pass) /
           scanned_grids;
}

void Scanner::begin_pass(Time earliest) {
    passed_ = sequence_;
    sequence_ = next_sequence_;
    pattern_ = next_pattern_;
    pass_ = budget_.pass;
    pass_start_ = next_multiple(earliest - budget_.phase - 1ns, pass_ / scanned_grids) + budget_.phase;
    index_ = 0;
}

// A reading also changes the writes of the word after it, and puts off the next look at the counters. So no counter
// moves between two passes, whether or not the keys are read there.
std::optional<Scanner::Uncounted> Scanner::uncounted_if(bool between_passes) {
    if (keys_ == nullptr || !between_passes)
        return std::nullopt;
    return std::optional<Uncounted>{std::in_place, port_};
}

bool Scanner::load(Time until) {
    const auto uncounted = uncounted_if(index_ == 0);
    port_.resume();
    if (keys_first_) {
        const auto keys = driver_->scan_keys(until);
        if (!keys)
            return false;
        keys_->take(*keys, port_.now(), port_.now());
        keys_first_ = false;
        choose_flash();
    }
    return loaded_ = driver_->shift(until);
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
    const Duration turn = pass_ / scanned_grids;
    if (late >= (ending_ > 0ns ? ending_ : turn))
        ++missed_slots_;
    // Catching up would rush through the flashes. Whole turns are skipped instead, which keeps the chips apart.
    if (late >= turn / 2)
        pass_start_ += (late + turn / 2) / turn * turn;
}

// What matters is how long an LED is lit, not when. So its end is timed from the edge that really lit it.
void Scanner::follow_flash(Time edge) {
    const Flash flash = pattern_.flashes()[index_++];
    if (sets_slip_)
        slip_ = edge - (pass_start_ + flash.start);
    const Time planned_end = pass_start_ + flash.start + flash.length;
    if (index_ == pattern_.flashes().size())
        begin_pass(pass_start_ + pass_);

    ending_ = flash.length;
    loaded_ = false;
    is_blank_ = pattern_.dark() || pass_start_ + pattern_.flashes()[index_].start > planned_end;
    if (is_blank_) {
        deadline_ = planned_end + slip_;
        driver_->choose_blank(pattern_.dark() ? 0 : pattern_.flashes()[index_].grid);
    } else {
        choose_flash();
    }
}

void Scanner::follow_blank() {
    ending_ = {};
    is_blank_ = false;
    if (pattern_.dark() && !next_pattern_.dark())
        begin_pass(port_.now() + 2 * budget_.word + costs_.keys);
    loaded_ = pattern_.dark();
    if (!pattern_.dark()) {
        choose_flash();
        keys_first_ = index_ == 0 && keys_ != nullptr && keys_->due() <= port_.now();
        if (keys_first_)
            driver_->choose_keys();
        return;
    }
    deadline_ = never;
    mark_shown(passed_ = sequence_ = next_sequence_);
}

void Scanner::choose_flash() {
    const Flash& flash = pattern_.flashes()[index_];
    const bool begins_turn = index_ == 0 || pattern_.flashes()[index_ - 1].grid != flash.grid;
    sets_slip_ = begins_turn || ending_ == 0ns;
    deadline_ = pass_start_ + flash.start + (sets_slip_ ? 0ns : slip_);
    driver_->choose_word(flash.grid, flash.segments);
}

void Scanner::mark_shown(std::uint64_t sequence) {
    if (std::exchange(shown_, sequence) != sequence)
        ++frames_;
}

// Follows the median, so that a stall counts for no more than any other slow write.
void Scanner::note_write_time() {
    measured_write_ += (port_.typical_write() > measured_write_ ? 1 : -1) * (measured_write_ / 128 + 1ns);
    if (std::chrono::abs(measured_write_ - settled_write_) > settled_write_ / 10 + 20ns)
        costs_ = driver_->costs(settled_write_ = measured_write_);
}

} // namespace segmentd::engine
