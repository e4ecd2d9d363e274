#include "engine/scan_pattern.hpp"

#include <algorithm>
#include <bitset>

namespace segmentd::engine {
namespace {

using Cut = ScanPattern::Cut;

/// Rounding up would add much to the light of a level under this, so it is rounded down.
constexpr unsigned dim_level = 16;

Duration wanted_time(unsigned level, unsigned brightness, const ScanBudget& budget) {
    return budget.turn * (level * brightness) / (full_level * full_level);
}

/// The nearest time that is either the whole, or at least `shortest` with at least `rest` left over.
Duration nearest_part(Duration time, Duration whole, Duration shortest, Duration rest) {
    if (time > whole - rest / 2 || whole < shortest + rest)
        return whole;
    return std::clamp(time, shortest, whole - rest);
}

/// Unless it fills the turn, it leaves time to shift the next word in after a blank.
Duration time_alone(Duration wanted, const ScanBudget& budget) {
    return nearest_part(wanted, budget.turn, budget.flash, budget.gap);
}

unsigned steps_in(Duration whole, Duration shortest, const ScanBudget& budget) {
    return static_cast<unsigned>(std::clamp<Duration::rep>(whole / shortest, 1, (1U << budget.flashes) - 1));
}

/// One turn's flashes, from the shortest to the longest. So the turn ends with a wait, as that of a single flash does,
/// and its last edge is timed in the same way.
class TurnPlan {
public:
    struct Part {
        Duration length;
        chips::Word word;
    };

    TurnPlan(const Frame& frame, const chips::Turn& leds, const ScanBudget& budget)
        : frame_(frame), leds_(leds), budget_(budget) {
        chips::Word lit;
        std::bitset<full_level + 1> different;
        for_each_lit([&](unsigned bit, unsigned level) {
            lit.set(bit);
            different[level] = true;
            highest_ = std::max(highest_, level);
        });
        if (highest_ == 0)
            return;
        whole_ = time_alone(wanted_time(highest_, frame.brightness, budget), budget);
        const std::size_t levels = different.count();
        if (levels == 1) {
            add(whole_, lit);
            return;
        }

        // A flash that is shorter than a word needs a gap after it. Each level may double the number of flashes.
        const unsigned gaps = std::min(budget.flashes, 1U << std::min<std::size_t>(levels - 1, most_flashes));
        const Duration shortest = whole_ + budget.gap * gaps <= budget.turn ? budget.flash : budget.word;
        const bool few_enough = cut_by_level(shortest);
        if (!few_enough || parts_[0].length < std::min(shortest, whole_))
            cut_into_steps(steps_in(whole_, shortest, budget));
    }

    std::span<const Part> parts() const { return std::span{parts_}.first(count_); }
    Cut cut() const { return cut_; }

private:
    /// Gives each lit LED's bit in a word, and its level.
    template <typename Visit>
    void for_each_lit(Visit visit) const {
        for (unsigned bit = 0; bit < leds_.size(); ++bit)
            if (const unsigned level = frame_.levels[leds_[bit]]; level != 0)
                visit(bit, level);
    }

    bool is_dim(unsigned level) const { return level < std::min(dim_level, highest_); }

    Duration wanted(unsigned level) const {
        return level == highest_ ? whole_ : wanted_time(level, frame_.brightness, budget_);
    }

    /// Returns false if that takes more flashes than the turn can afford.
    bool cut_by_level(Duration shortest) {
        cut_ = Cut::by_level;
        const auto time_of = [&](unsigned level) {
            const Duration most = is_dim(level) ? whole_ - shortest : whole_;
            return nearest_part(std::min(wanted(level), most), whole_, shortest, shortest);
        };
        for (Duration given{}; given < whole_;) {
            if (count_ == budget_.flashes)
                return false;
            Duration next = whole_;
            chips::Word word;
            for_each_lit([&](unsigned bit, unsigned level) {
                if (const Duration time = time_of(level); time > given) {
                    word.set(bit);
                    next = std::min(next, time);
                }
            });
            add(next - given, word);
            given = next;
        }
        return true;
    }

    // Two on-times are equal or a whole step apart, so an edge that is a little late cannot change their order.
    void cut_into_steps(unsigned steps) {
        cut_ = Cut::into_steps;
        count_ = 0;
        const Duration step = whole_ / steps;
        // The last flash has the steps that the powers of two before it leave over.
        const unsigned last = static_cast<unsigned>(std::bit_width(steps)) - 1;
        const unsigned in_powers = (1U << last) - 1;

        std::array<chips::Word, most_flashes> words{};
        for_each_lit([&](unsigned bit, unsigned level) {
            const Duration rounding = is_dim(level) ? 0ns : step / 2;
            const unsigned count = std::clamp(static_cast<unsigned>((wanted(level) + rounding) / step), 1U, steps);
            const unsigned flashes = count <= in_powers ? count : (count - (steps - in_powers)) | 1U << last;
            for_each_bit(flashes, [&](unsigned flash) { words[flash].set(bit); });
        });
        for (unsigned flash = 0; flash < last; ++flash)
            add(step * (1U << flash), words[flash]);
        add(whole_ - step * in_powers, words[last]);
    }

    /// Flashes of the same LEDs become one.
    void add(Duration length, const chips::Word& word) {
        const std::span parts = std::span{parts_}.first(count_);
        if (const auto same = std::ranges::find(parts, word, &Part::word); same != parts.end()) {
            same->length += length;
        } else {
            parts_[count_] = {length, word};
            ++count_;
        }
        std::ranges::sort(std::span{parts_}.first(count_), {}, &Part::length);
    }

    const Frame& frame_;
    const chips::Turn& leds_;
    const ScanBudget& budget_;
    unsigned highest_ = 0; // the level of the brightest LEDs
    Duration whole_{};     // and their time

    std::array<Part, most_flashes> parts_{};
    unsigned count_ = 0;
    Cut cut_ = Cut::none;
};

} // namespace

void ScanPattern::plan(const Frame& frame, std::span<const chips::Turn> turns, const ScanBudget& budget) {
    clear();
    if (frame.brightness == 0)
        return;
    for (unsigned turn = 0; turn < turns.size(); ++turn) {
        const TurnPlan plan{frame, turns[turn], budget};
        coarsest_cut_ = std::max(coarsest_cut_, plan.cut());
        Duration start = (budget.turn + budget.change) * turn;
        for (const auto& [length, word] : plan.parts()) {
            flashes_.push_back({turn, word, start, length});
            start += length + (length < budget.word ? budget.gap : 0ns);
        }
    }
}

void ScanPattern::clear() {
    flashes_.clear();
    coarsest_cut_ = Cut::none;
}

unsigned ScanPattern::led_levels(Cut cut, const ScanBudget& budget) {
    if (cut == Cut::into_steps || (cut == Cut::by_level && budget.flashes == 1))
        return 1 + steps_in(budget.turn, budget.word, budget);
    unsigned levels = 1;
    Duration previous{};
    for (unsigned level = 1; level <= full_level; ++level) {
        const Duration wanted = wanted_time(level, full_level, budget);
        const Duration time =
            cut == Cut::none ? time_alone(wanted, budget) : nearest_part(wanted, budget.turn, budget.word, budget.word);
        if (time - previous >= 1us) // no edge is timed more finely
            ++levels;
        previous = time;
    }
    return levels;
}

} // namespace segmentd::engine
