#include "engine/schedule.hpp"

#include <stdexcept>

namespace segmentd::engine {
namespace {

constexpr Duration longest_lead = 60us;
constexpr Duration job_set_up = 40us; // before a transfer first looks for room
/// Of the time that scanning leaves, so that frames are never starved.
constexpr double keys_part = 0.75;

/// The first of `slots` that comes after `last`, going round.
unsigned next_in_turn(std::uint64_t slots, unsigned last) {
    const unsigned after = last + 1;
    return (after + static_cast<unsigned>(std::countr_zero(std::rotr(slots, static_cast<int>(after))))) % max_channels;
}

} // namespace

unsigned Schedule::add(Channel& channel) {
    for (unsigned slot = 0; slot < max_channels; ++slot) {
        if (channels_[slot] == nullptr) {
            channels_[slot] = &channel;
            return slot;
        }
    }
    throw std::length_error("too many displays");
}

void Schedule::announce(unsigned slot) {
    const Slots announced = mail_.fetch_or(slot_bit(slot));
    if ((announced & slot_bit(slot)) == 0)
        wake_();
}

void Schedule::begin_removal(unsigned slot) {
    leaving_ |= slot_bit(slot);
    wake_();
}

void Schedule::finish_removal(unsigned slot) {
    for (unsigned seen = removals_; removing(slot); seen = removals_)
        removals_.wait(seen);
    channels_[slot] = nullptr;
}

void Schedule::refresh_all() {
    refresh_all_ = true;
    wake_();
}

Time Schedule::step() {
    Time now = clock_.now();
    note_wake(wanted_wake_, now);
    if (now >= deadline_) {
        scan();
        now = clock_.now();
    }
    for_each_bit(leaving_, [&](unsigned slot) {
        retire(slot);
        now = clock_.now();
    });
    if (refresh_all_) {
        refresh_all_ = false;
        refresh_due_ = running_;
    }
    if (now >= next_refresh_)
        find_due_refreshes(now);

    const auto has_room = [&] { return deadline_ - now > job_set_up; };
    if (now >= next_key_reading_ && has_room()) {
        read_keys(now);
        now = clock_.now();
    }

    Time next = std::min({deadline_, next_refresh_, has_room() ? next_key_reading_ : never});
    if (const Slots mail = mail_; (mail | refresh_due_) != 0 && has_room()) {
        allowance_.build_up(now, spare_share());
        if (!allowance_.overdrawn()) {
            run_job(mail, now);
            wanted_wake_ = never;
            return now;
        }
        next = std::min(next, allowance_.recovery());
    }
    wanted_wake_ = next > now ? next : never;
    return next;
}

void Schedule::serve() {
    const Time began = clock_.now();
    if (began < deadline_) {
        clock_.sleep_until(deadline_);
        note_wake(deadline_, clock_.now());
    }
    scan();
    time_in_serve_ += clock_.now() - began;
}

// A late wake-up would show in a short flash, so for its end the thread wakes early and spins.
Time Schedule::wake_time(const Scanner& scanner) const {
    if (!scanner.loaded())
        return {};
    const Duration lead = usual_wake_delay_ + std::max<Duration>(scanner.write_time(), 2us);
    return scanner.allowed_lateness() < lead ? scanner.deadline() - lead : scanner.deadline();
}

/// The earliest deadline goes first, and loading gives way to any other chip's edge. Returns false if nothing is due.
bool Schedule::take_scan_step(Slots& served) {
    Scanner* to_load = nullptr;
    Scanner* to_latch = nullptr;
    unsigned latch_slot = 0;
    deadline_ = never;
    for_each_bit(scanning_, [&](unsigned slot) {
        channel(slot).for_each_scanner([&](Scanner& scanner) {
            deadline_ = std::min(deadline_, wake_time(scanner));
            Scanner*& first = scanner.loaded() ? to_latch : to_load;
            if (scanner.deadline() >= (first != nullptr ? first->deadline() : never))
                return;
            first = &scanner;
            if (scanner.loaded())
                latch_slot = slot;
        });
    });
    if (to_load != nullptr) {
        to_load->load(to_latch != nullptr ? to_latch->deadline() : never);
        if (to_load->loaded())
            return true;
    }
    if (to_latch == nullptr || deadline_ - wake_up_cost > clock_.now())
        return false;
    to_latch->latch();
    served |= slot_bit(latch_slot);
    return true;
}

void Schedule::scan() {
    // Bounded, so that a host that has fallen behind still gets to make a smaller budget.
    constexpr unsigned most_steps = 64;
    Slots served = 0;
    for (unsigned steps = 0; steps < most_steps; ++steps) {
        const bool did_something = take_scan_step(served);
        if (!did_something)
            break;
    }
    for_each_bit(served, [&](unsigned slot) { conclude(slot); });
    rebalance();
    find_deadline();
}

void Schedule::rebalance() {
    Duration cost{};
    for_each_scanner([&](const Scanner& scanner) { cost += scanner.costs().word; });
    if (cost == planned_cost_)
        return;
    planned_cost_ = cost;

    double load = 0;
    unsigned count = 0;
    for_each_scanner([&](const Scanner& scanner) {
        load += ScanBudget::plain_share(scanner.costs(), scanner.layout());
        ++count;
    });
    unsigned index = 0;
    for_each_scanner([&](Scanner& scanner) {
        scanner.set_budget(ScanBudget::within(load, index, count, scanner.costs(), scanner.layout()));
        ++index;
    });
    for_each_bit(scanning_, [&](unsigned slot) { news_ |= channel(slot).publish(); });
}

void Schedule::find_deadline() {
    deadline_ = never;
    for_each_scanner([&](const Scanner& scanner) { deadline_ = std::min(deadline_, wake_time(scanner)); });
}

void Schedule::find_due_refreshes(Time now) {
    next_refresh_ = never;
    for_each_bit(running_, [&](unsigned slot) {
        if (const Time due = channel(slot).next_refresh(); due <= now)
            refresh_due_ |= slot_bit(slot);
        else
            next_refresh_ = std::min(next_refresh_, due);
    });
}

double Schedule::spare_share() const {
    double share = thread_share;
    for_each_scanner([&](const Scanner& scanner) { share -= scanner.share(); });
    return std::max(share, thread_share - scan_share);
}

Duration Schedule::time_spent_since(Time began) const {
    return clock_.now() - began - time_in_serve_ + wake_up_cost;
}

void Schedule::read_keys(Time now) {
    const double share = spare_share();
    allowance_.build_up(now, share);
    key_allowance_.build_up(now, keys_part * share);
    if (key_allowance_.overdrawn()) {
        next_key_reading_ = key_allowance_.recovery();
        news_ |= !keys_slowed_;
        keys_slowed_ = true;
        return;
    }

    time_in_serve_ = {};
    next_key_reading_ = never;
    for_each_bit(running_, [&](unsigned slot) {
        if (const Time due = channel(slot).next_key_reading(); due > now) {
            next_key_reading_ = std::min(next_key_reading_, due);
        } else {
            channel(slot).read_keys(now);
            conclude(slot);
        }
    });
    const Duration spent = time_spent_since(now);
    allowance_.spend(spent);
    key_allowance_.spend(spent);
}

void Schedule::run_job(Slots mail, Time now) {
    // Frames and refreshes take turns, and so do displays, so that a flood starves nothing.
    const bool refresh = refresh_due_ != 0 && (mail == 0 || refresh_has_turn_);
    refresh_has_turn_ = !refresh;
    time_in_serve_ = {};

    unsigned slot = 0;
    if (refresh) {
        slot = next_in_turn(refresh_due_, last_refreshed_);
        last_refreshed_ = slot;
        refresh_due_ &= ~slot_bit(slot);
        channel(slot).refresh();
    } else {
        slot = next_in_turn(mail, last_delivered_);
        last_delivered_ = slot;
        deliver(slot);
    }
    conclude(slot);
    rebalance();
    find_deadline();
    allowance_.spend(time_spent_since(now));
}

void Schedule::deliver(unsigned slot) {
    mail_ &= ~slot_bit(slot);
    Channel& target = channel(slot);
    if (target.error() != 0)
        return;
    if ((running_ & slot_bit(slot)) == 0) {
        running_ |= slot_bit(slot);
        target.for_each_scanner([&](Scanner& scanner) {
            scanner.start();
            scanning_ |= slot_bit(slot);
        });
        rebalance();
    }
    target.deliver();
}

void Schedule::conclude(unsigned slot) {
    Channel& target = channel(slot);
    news_ |= target.publish();
    if (target.error() != 0) {
        for (Slots* slots : {&running_, &scanning_, &refresh_due_})
            *slots &= ~slot_bit(slot);
        return;
    }
    if ((refresh_due_ & slot_bit(slot)) == 0)
        next_refresh_ = std::min(next_refresh_, target.next_refresh());
    next_key_reading_ = std::min(next_key_reading_, target.next_key_reading());
}

void Schedule::retire(unsigned slot) {
    if ((mail_ & slot_bit(slot)) != 0)
        deliver(slot);
    for (Slots* slots : {&running_, &scanning_, &refresh_due_})
        *slots &= ~slot_bit(slot);
    rebalance();
    find_deadline();
    channel(slot).for_each_scanner([](Scanner& scanner) { scanner.stop(); });
    channel(slot).publish();
    news_ = true;
    leaving_ &= ~slot_bit(slot);
    ++removals_;
    removals_.notify_one();
}

void Schedule::note_wake(Time wanted, Time now) {
    if (now < wanted)
        return;
    const Duration delay = now - wanted;
    usual_wake_delay_ += delay > usual_wake_delay_ ? usual_wake_delay_ / 8 + 100ns : -usual_wake_delay_ / 512;
    usual_wake_delay_ = std::min(usual_wake_delay_, longest_lead);
    if (delay.count() > worst_wake_delay_.load(std::memory_order_relaxed))
        worst_wake_delay_.store(delay.count(), std::memory_order_relaxed);
}

} // namespace segmentd::engine
