#pragma once

#include "base/clock.hpp"
#include "gpio/claim.hpp"
#include "i2c/device.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace segmentd::chips {

/// The thread, as a transfer sees it: the scan deadlines to fit between, and who to tell that it is alive.
class Gaps {
public:
    virtual ~Gaps() = default;
    /// When the present gap ends.
    Time deadline() const { return deadline_; }
    /// Sleeps until then, and does what is due.
    virtual void serve() = 0;

    /// Says that the thread has got something done. One transfer on slow lines can take many seconds.
    void note_progress() { progress_.store(true, std::memory_order_relaxed); }
    /// Whether it has since the last call. This alone is for another thread.
    bool take_progress() { return progress_.exchange(false); }

protected:
    Time deadline_ = never;

private:
    std::atomic<bool> progress_ = true;
};

/// A chip has a clock and data. A third pin is a strobe, or an input for keys. Lines that lead to LEDs come after
/// these.
enum Pin : unsigned { CLK = 1 << 0, DATA = 1 << 1, STB = 1 << 2, KEY_IN = 1 << 2 };

/// The error of a chip that does not acknowledge on its lines. Any other is an errno.
inline constexpr int no_answer = -1;

/// One chip's pins, wherever they lie: edges that keep their distance, and time in which to make them.
/// A chip on the kernel's I²C bus has a device there instead, which takes whole transfers.
class Port {
public:
    Port(std::span<const gpio::HeldLine> lines, bool active_low, Clock& clock, Gaps& gaps,
         std::shared_ptr<i2c::Device> device = nullptr);

    /// Sends the bytes to the device, and sleeps meanwhile.
    void transfer(std::span<const std::uint8_t> bytes);

    /// Makes an edge no earlier than `not_before`. Returns its time, or the distant past if no line changed.
    Time set(unsigned pins, unsigned levels, Time not_before = {}) {
        // An edge lies somewhere inside its system call. The end of one call and the start of the next add up to
        // about one call, so that much of every pulse passes without waiting.
        if (const Time due = not_before - inherent_delay_; now_ < due)
            restart_at(clock_.spin_until(due));
        const unsigned earlier_writes = untimed_writes_;
        set_untimed(pins, levels);
        if (untimed_writes_ == earlier_writes)
            return {};
        earliest_edge_ = now_ + earlier_writes * inherent_delay_;
        const Time finished = clock_.now();
        note_write_time((finished - now_) / (earlier_writes + 1));
        restart_at(finished);
        gaps_.note_progress();
        return now_;
    }

    /// Whether writes are so slow that no pulse can be shorter than `width`, even if the CPU doubles its speed.
    bool outlasts(Duration width) const { return inherent_delay_ >= 2 * width; }

    /// Saves reading the clock, between pulses that the writes outlast. A set() must follow before long.
    [[gnu::always_inline]] void set_untimed(unsigned pins, unsigned levels) {
        if (error_ != 0)
            return;
        levels = (levels ^ inversion_) & pins;
        if ((pins & ~groups_.front().pins) == 0) { // nearly always
            write(groups_.front(), pins, levels);
            return;
        }
        for (const Group& group : groups_)
            write(group, pins, levels);
    }

    // For a pin that can be read. Each waits for `not_before`, and the first two return their time.
    Time release(Pin pin, Time not_before = {});
    Time take_back(Pin pin, bool level, Time not_before);
    bool read(Pin pin, Time not_before);
    /// The level to which such a pin was last driven.
    bool driven_high(Pin pin) const { return lines_of(pin).levels != 0; }

    /// Marks the latest edge, for longest_since().
    Time mark() const { return earliest_edge_; }
    /// An upper bound for the time from a marked edge to the latest one.
    Duration longest_since(Time mark) const { return now_ - mark - inherent_delay_; }

    /// When the latest write would have ended, judged by its edge. If it was held up, that may have been before the
    /// edge or after it, and the middle is the least wrong.
    Time likely_end() const { return std::min(now_, now_ - (now_ - earliest_edge_ - typical_) / 2); }

    /// Whether `writes`, each at least `spacing` long, can be made undisturbed.
    bool fits(unsigned writes, Duration spacing) const {
        return gaps_.deadline() == never ||
               now_ + std::max(typical_, spacing) * (writes + writes / 4 + 2) <= gaps_.deadline();
    }

    /// Whether they fit, after waiting for one scan edge at most.
    bool try_room(unsigned writes, Duration spacing) {
        if (fits(writes, spacing))
            return true;
        wait_for_gap();
        return fits(writes, spacing);
    }

    /// Waits for a gap that is long enough. Where there is none, the scan is late rather than the transfer lost.
    void make_room(unsigned writes, Duration spacing) {
        if (gaps_.deadline() != never)
            wait_for_room(writes, spacing);
    }

    Time gap_end() const { return gaps_.deadline(); }
    /// Sleeps until the present gap ends, and makes the scan edges that are then due.
    void wait_for_gap();

    /// Call after time has passed elsewhere.
    void resume() { restart_at(clock_.now()); }

    Time now() const { return now_; }
    Duration typical_write() const { return typical_; }
    /// System calls of any kind.
    std::uint64_t writes() const { return counts().writes; }

    /// The first error. Nothing is written after it.
    int error() const { return error_; }
    void fail(int error) { error_ = error_ != 0 ? error_ : error; }

    void count_retry() { ++retries_; }
    std::uint64_t retries() const { return counts().retries; }

    /// While it lives, writes() and retries() stand still. Anyone may read those, so it must cover all work that
    /// depends on the keys, or on when they are read.
    class Uncounted {
    public:
        explicit Uncounted(Port& port) : port_(port) { port_.frozen_ = port_.counts(); }
        Uncounted(const Uncounted&) = delete;
        Uncounted& operator=(const Uncounted&) = delete;
        ~Uncounted() { port_.count_again(); }

    private:
        Port& port_;
    };

private:
    struct Counts {
        std::uint64_t writes;
        std::uint64_t retries;
    };

    Counts counts() const {
        return frozen_.value_or(Counts{writes_ + untimed_writes_ - left_out_.writes, retries_ - left_out_.retries});
    }
    void count_again();

    /// Pins that lie in one request, and in the same order there.
    struct Group {
        std::shared_ptr<gpio::HeldLines> lines;
        unsigned pins = 0;
        unsigned shift = 0; // from a pin's bit down to its line's bit in the request
    };

    [[gnu::always_inline]] void write(const Group& group, unsigned pins, unsigned levels) {
        gpio::HeldLines& lines = *group.lines;
        const unsigned changed = ((levels >> group.shift) ^ lines.levels) & ((pins & group.pins) >> group.shift);
        if (changed == 0)
            return;
        if (const int result = lines.request->write(lines.levels ^ changed, changed); result < 0) {
            fail(-result);
            return;
        }
        lines.levels ^= changed;
        ++untimed_writes_;
    }

    void restart_at(Time time) {
        now_ = time;
        writes_ += untimed_writes_;
        untimed_writes_ = 0;
    }

    void note_write_time(Duration took) {
        typical_ += (std::min(took, 2 * typical_ + 100ns) - typical_) / 16;
        fastest_ = std::min(fastest_, took);
        // Pins may lie on gpiochips of different speeds, so trust nothing until each has been written.
        constexpr unsigned warm_up = 20;
        // A Pi 5's write of 0.4 µs gains 250 ns when it leaves its lowest speed. Slower ones outlast the chips' limits.
        const Duration held_back = fastest_ < 1250ns ? 250ns : fastest_ / 16;
        if (writes_ >= warm_up)
            inherent_delay_ = std::max(fastest_ - held_back, 0ns);
    }

    /// For a pin that can be read, which has a request to itself.
    gpio::HeldLines& lines_of(Pin pin) const;
    template <typename Call>
    int call(Pin pin, Time not_before, Call call);
    void wait_for_room(unsigned writes, Duration spacing);

    std::vector<Group> groups_;
    std::shared_ptr<i2c::Device> device_;
    unsigned inversion_;
    Clock& clock_;
    Gaps& gaps_;
    Time now_;
    Time earliest_edge_;
    Duration fastest_ = 1s;
    Duration typical_ = 1us;
    Duration inherent_delay_{};
    unsigned untimed_writes_ = 0; // since now_
    std::uint64_t writes_ = 0;
    std::uint64_t retries_ = 0;
    Counts left_out_{};
    std::optional<Counts> frozen_;
    bool found_room_ = true;
    int error_ = 0;
};

} // namespace segmentd::chips
