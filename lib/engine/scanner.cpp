#include "engine/scanner.hpp"

#include <utility>

namespace segmentd::engine {

Scanner::Scanner(chips::Port& port, std::unique_ptr<chips::ScanDriver> driver)
    : port_(port), driver_(std::move(driver)), wanted_turn_(driver_->pass_time() / scanned_grids) {}

void Scanner::start() {
    port_.resume();
    driver_->start();
    // The best of a few, since any one may be interrupted. A lit word has a few more edges than a blank one.
    Duration best = Duration::max();
    for (int attempt = 0; attempt < 3; ++attempt)
        best = std::min(best, send_blank());
    measured_cost_ = settled_cost_ = best + best / 16;
}

void Scanner::blank() {
    send_blank();
    loaded_word_ = 0;
    deadline_ = never;
}

Duration Scanner::send_blank() {
    port_.resume();
    port_.make_room(1, settled_cost_ / 2);
    const Time began = port_.now();
    driver_->load(0, 0);
    driver_->latch();
    return port_.now() - began;
}

void Scanner::show(const FrameView& frame, std::uint64_t sequence) {
    std::copy(frame.levels.begin(), frame.levels.end(), frame_.levels.begin());
    frame_.brightness = frame.brightness;
    next_sequence_ = sequence;
    plan();
    if (deadline_ != never)
        return;
    if (next_pattern_.dark()) {
        mark_shown(passed_ = sequence_ = sequence);
        return;
    }
    // Chips with the same rate share their turns' boundaries, and so their wake-ups.
    port_.resume();
    port_.make_room(1, settled_cost_ / 2);
    turn_start_ = next_multiple(port_.now() + 2 * settled_cost_, budget_.turn);
    grid_ = quantum_ = 0;
    begin_pass();
    load_next();
}

void Scanner::set_budget(const ScanBudget& budget) {
    budget_ = budget;
    plan();
}

void Scanner::plan() {
    next_pattern_ = ScanPattern{{frame_.levels, scanned_segments, frame_.brightness}, budget_.quanta};
    slots_ = next_pattern_.most_slots();
    // Slow to go back, or an animation would change the depth with every frame.
    coarse_ = slots_ > budget_.slots || (coarse_ && slots_ > std::max(2U, budget_.slots / 2));
    if (coarse_) {
        next_pattern_ = ScanPattern{{frame_.levels, scanned_segments, frame_.brightness}, quanta()};
        slots_ = std::min(slots_, quanta());
    }
}

double Scanner::share() const {
    return next_pattern_.dark() ? 0 : slots_ * (settled_cost_ / std::chrono::duration<double>{budget_.turn});
}

void Scanner::begin_pass() {
    passed_ = sequence_;
    sequence_ = next_sequence_;
    pattern_ = next_pattern_;
    turn_ = budget_.turn;
    ++pass_;
}

void Scanner::advance(const ScanPattern::Slot& slot) {
    quantum_ = slot.end;
    if (quantum_ < pattern_.quanta())
        return;
    quantum_ = 0;
    turn_start_ += turn_;
    grid_ = (grid_ + 1) % scanned_grids;
    if (grid_ == 0)
        begin_pass();
}

void Scanner::latch() {
    port_.resume();
    const Time now = port_.now();
    driver_->latch();
    latch_cost_ = port_.now() - now;

    // Catching up would rush through the slots. Whole turns are skipped instead, which keeps the boundaries shared.
    if (const Duration late = now - deadline_; late >= slot_length_) {
        ++missed_slots_;
        turn_start_ += (late + turn_ / 2) / turn_ * turn_;
    }
    mark_shown(passed_);
    deadline_ = never;
}

void Scanner::load_next() {
    // Slots that would change nothing are skipped, the one just latched first of all. A lit pattern changes within a
    // few passes.
    for (;;) {
        if (pattern_.dark() && loaded_word_ == 0) {
            if (next_pattern_.dark()) {
                mark_shown(passed_ = sequence_ = next_sequence_);
                return;
            }
            grid_ = quantum_ = 0;
            turn_start_ += turn_;
            begin_pass();
        }
        const ScanPattern::Slot slot = pattern_.slot_at(pass_, grid_, quantum_);
        const unsigned word = slot.segments != 0 ? grid_ << scanned_segments | slot.segments : 0;
        if (word == loaded_word_) {
            advance(slot);
            continue;
        }
        port_.resume();
        const Time began = port_.now();
        driver_->load(grid_, slot.segments);
        note_cost(port_.now() - began + latch_cost_);

        loaded_word_ = word;
        deadline_ = position();
        slot_length_ = turn_ * (slot.end - quantum_) / pattern_.quanta();
        return;
    }
}

void Scanner::mark_shown(std::uint64_t sequence) {
    if (std::exchange(shown_, sequence) != sequence)
        ++frames_;
}

// Follows the median, so that a stall counts for no more than any other slow word.
void Scanner::note_cost(Duration cost) {
    measured_cost_ += (cost > measured_cost_ ? 1 : -1) * (measured_cost_ / 128);
    if (std::chrono::abs(measured_cost_ - settled_cost_) > settled_cost_ / 10)
        settled_cost_ = measured_cost_;
}

} // namespace segmentd::engine
