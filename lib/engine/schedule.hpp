#pragma once

#include "engine/allowance.hpp"
#include "engine/channel.hpp"

#include <utility>

namespace segmentd::engine {

inline constexpr unsigned max_channels = 64;

/// Decides what the real-time thread does next: scan deadlines first, then keys, then transfers in the gaps between
/// them, as far as the thread's share of a core goes. It has no thread of its own, so tests can run it on a clock of
/// theirs.
class Schedule final : public chips::Gaps {
public:
    /// `wake` makes the real-time thread call step() soon.
    Schedule(Clock& clock, std::function<void()> wake) : clock_(clock), wake_(std::move(wake)) {}

    // For the main thread.

    Clock& clock() const { return clock_; }
    /// Returns the channel's slot. Nothing is sent until the first announce().
    unsigned add(Channel& channel);
    /// Says that a frame was posted.
    void announce(unsigned slot);
    /// Has the channel send its last frame, and its scanning stopped. There is news when that is done.
    void begin_removal(unsigned slot);
    bool removing(unsigned slot) const { return (leaving_ & slot_bit(slot)) != 0; }
    /// Waits until it is done, and frees the slot.
    void finish_removal(unsigned slot);
    void refresh_all();
    Duration worst_wake_delay() const { return Duration{worst_wake_delay_}; }
    /// Whether keys have ever had to be read less often, for want of time. There is news when that first happens.
    bool keys_slowed() const { return keys_slowed_; }

    // For the real-time thread.

    /// Does one piece of work. Returns when to be called again, unless woken sooner.
    Time step();
    /// Whether any channel has had news for the main thread since the last call.
    bool take_news() { return std::exchange(news_, false); }
    void serve() override;

private:
    using Slots = std::uint64_t;
    static constexpr Slots slot_bit(unsigned slot) { return Slots{1} << slot; }

    Channel& channel(unsigned slot) const { return *channels_[slot].load(std::memory_order_acquire); }

    template <typename Visit>
    void for_each_scanner(Visit visit) const {
        for_each_bit(scanning_, [&](unsigned slot) { channel(slot).for_each_scanner(visit); });
    }

    Time wake_time(const Scanner& scanner) const;
    bool take_scan_step(Slots& served);
    void scan();
    void rebalance();
    void find_deadline();
    void find_due_refreshes(Time now);
    void read_keys(Time now);
    void run_job(Slots mail, Time now);
    void deliver(unsigned slot);
    void retire(unsigned slot);
    void conclude(unsigned slot);
    void note_wake(Time wanted, Time now);
    /// The share of a core that scanning leaves for keys and transfers.
    double spare_share() const;
    /// Leaves out the scanning that was done meanwhile.
    Duration time_spent_since(Time began) const;

    Clock& clock_;
    std::function<void()> wake_;
    std::array<std::atomic<Channel*>, max_channels> channels_{};
    std::atomic<Slots> mail_ = 0;
    std::atomic<Slots> leaving_ = 0;
    std::atomic<unsigned> removals_ = 0; // as wide as a futex
    std::atomic<bool> refresh_all_ = false;
    std::atomic<bool> keys_slowed_ = false;
    std::atomic<Duration::rep> worst_wake_delay_ = 0;

    Slots running_ = 0;
    Slots scanning_ = 0;
    Slots refresh_due_ = 0;
    Time next_refresh_ = never;
    Time next_key_reading_ = never;
    unsigned last_delivered_ = 0;
    unsigned last_refreshed_ = 0;
    bool refresh_has_turn_ = false;
    Duration planned_cost_{};
    bool news_ = false;
    Time wanted_wake_ = never;
    Duration usual_wake_delay_ = wake_up_cost; // nearly all are shorter

    Allowance allowance_;     // for keys and transfers together
    Allowance key_allowance_; // for keys alone
    Duration time_in_serve_{};
};

} // namespace segmentd::engine
