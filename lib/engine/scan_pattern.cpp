#include "engine/scan_pattern.hpp"

#include <algorithm>
#include <bitset>
#include <utility>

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

/// One lit grid's flashes, from the shortest to the longest. So the turn ends with a wait, as that of a single flash
/// does, and its last edge is timed in the same way.
class Turn {
public:
    struct Part {
        Duration length;
        unsigned segments;
    };

    Turn(const FrameView& frame, unsigned grid, const ScanBudget& budget) : lit_(frame.lit(grid)) {
        const auto levels = frame.levels.subspan(grid * scanned_segments, scanned_segments);
        const unsigned highest = *std::max_element(levels.begin(), levels.end());
        whole_ = time_alone(wanted_time(highest, frame.brightness, budget), budget);
        std::bitset<full_level + 1> different;
        for_each_bit(lit_, [&](unsigned segment) {
            const unsigned level = levels[segment];
            wanted_[segment] = level == highest ? whole_ : wanted_time(level, frame.brightness, budget);
            dim_ |= (level < std::min(dim_level, highest) ? 1U : 0U) << segment;
            different[level] = true;
        });
        if (different.count() == 1) {
            add(whole_, lit_);
            return;
        }

        // A flash that is shorter than a word needs a gap after it. Each level may double the number of flashes.
        const unsigned gaps = std::min(budget.flashes, 1U << (different.count() - 1));
        const Duration shortest = whole_ + budget.gap * gaps <= budget.turn ? budget.flash : budget.word;
        cut_by_level(shortest);
        if (count_ > budget.flashes || parts_[0].length < std::min(shortest, whole_))
            cut_into_steps(steps_in(whole_, shortest, budget));
    }

    std::span<const Part> parts() const { return std::span{parts_}.first(count_); }
    Cut cut() const { return cut_; }

private:
    bool is_dim(unsigned segment) const { return (dim_ >> segment & 1) != 0; }

    void cut_by_level(Duration shortest) {
        cut_ = Cut::by_level;
        const auto time_of = [&](unsigned segment) {
            const Duration most = is_dim(segment) ? whole_ - shortest : whole_;
            return nearest_part(std::min(wanted_[segment], most), whole_, shortest, shortest);
        };
        for (Duration given{}; given < whole_;) {
            Duration next = whole_;
            unsigned segments = 0;
            for_each_bit(lit_, [&](unsigned segment) {
                if (const Duration time = time_of(segment); time > given) {
                    segments |= 1U << segment;
                    next = std::min(next, time);
                }
            });
            add(next - given, segments);
            given = next;
        }
    }

    // Two on-times are equal or a whole step apart, so an edge that is a little late cannot change their order.
    void cut_into_steps(unsigned steps) {
        cut_ = Cut::into_steps;
        count_ = 0;
        const Duration step = whole_ / steps;
        // The last flash has the steps that the powers of two before it leave over.
        const unsigned last = static_cast<unsigned>(std::bit_width(steps)) - 1;
        const unsigned in_powers = (1U << last) - 1;

        std::array<unsigned, most_flashes> segments{};
        for_each_bit(lit_, [&](unsigned segment) {
            const Duration rounding = is_dim(segment) ? 0ns : step / 2;
            const unsigned count = std::clamp(static_cast<unsigned>((wanted_[segment] + rounding) / step), 1U, steps);
            const unsigned flashes = count <= in_powers ? count : (count - (steps - in_powers)) | 1U << last;
            for_each_bit(flashes, [&](unsigned flash) { segments[flash] |= 1U << segment; });
        });
        for (unsigned flash = 0; flash < last; ++flash)
            add(step * (1U << flash), segments[flash]);
        add(whole_ - step * in_powers, segments[last]);
    }

    /// Flashes of the same LEDs become one.
    void add(Duration length, unsigned segments) {
        const std::span parts = std::span{parts_}.first(count_);
        if (const auto same = std::ranges::find(parts, segments, &Part::segments); same != parts.end())
            same->length += length;
        else
            parts_[count_++] = {length, segments};
        std::ranges::sort(std::span{parts_}.first(count_), {}, &Part::length);
    }

    unsigned lit_;     // a bit for each segment
    unsigned dim_ = 0; // likewise
    Duration whole_{}; // the time of the brightest
    std::array<Duration, scanned_segments> wanted_{};

    std::array<Part, scanned_segments> parts_{};
    unsigned count_ = 0;
    Cut cut_ = Cut::none;
};

} // namespace

ScanPattern::ScanPattern(const FrameView& frame, const ScanBudget& budget) {
    for (unsigned grid = 0; grid < scanned_grids && frame.brightness != 0; ++grid) {
        if (frame.lit(grid) == 0)
            continue;
        const Turn turn{frame, grid, budget};
        coarsest_cut_ = std::max(coarsest_cut_, turn.cut());
        Duration start = budget.turn * grid;
        for (const auto& [length, segments] : turn.parts()) {
            flashes_[count_++] = {static_cast<std::uint8_t>(grid), static_cast<std::uint8_t>(segments), start, length};
            start += length + (length < budget.word ? budget.gap : 0ns);
        }
    }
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
        levels += time - std::exchange(previous, time) >= 1us ? 1 : 0; // no edge is timed more finely
    }
    return levels;
}

} // namespace segmentd::engine
