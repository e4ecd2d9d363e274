#include "engine/schedule.hpp"

#include <stdexcept>

namespace segmentd::engine {
namespace {

using Seconds = std::chrono::duration<double>;

constexpr Duration wake_up_cost = 10us;
constexpr Duration longest_burst = 20ms;

Duration scaled(Duration duration, double factor) {
    return std::chrono::duration_cast<Duration>(duration * factor);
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
    if ((mail_.fetch_or(slot_bit(slot)) & slot_bit(slot)) == 0)
        wake_();
}

void Schedule::remove(unsigned slot) {
    leaving_ = slot + 1;
    wake_();
    leaving_.wait(slot + 1);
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
        scan(now);
        now = clock_.now();
    }
    if (const unsigned leaving = leaving_; leaving != 0)
        retire(leaving - 1);
    if (refresh_all_ && refresh_all_.exchange(false))
        refresh_due_ = running_;
    if (now >= next_refresh_)
        find_due_refreshes(now);

    Time next = std::min(deadline_, next_refresh_);
    if (const Slots mail = mail_; (mail | refresh_due_) != 0) {
        const double share = transfer_share();
        allowance_ = std::min(longest_burst, allowance_ + scaled(now - std::exchange(allowance_time_, now), share));
        if (allowance_ >= 0ns) {
            run_job(mail, now);
            wanted_wake_ = never;
            return now;
        }
        next = std::min(next, now + scaled(-allowance_, 1 / share) + 1us);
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
    scan(clock_.now());
    time_in_serve_ += clock_.now() - began;
}

void Schedule::scan(Time now) {
    // Every edge that is due goes out before the slow work of loading any chip's next word.
    Slots due = 0;
    for_each_bit(scanning_, [&](unsigned slot) {
        channel(slot).for_each_scanner([&](Scanner& scanner) {
            if (scanner.deadline() <= now) {
                scanner.latch();
                due |= slot_bit(slot);
            }
        });
    });
    for_each_bit(due, [&](unsigned slot) {
        channel(slot).for_each_scanner([](Scanner& scanner) {
            if (scanner.deadline() == never)
                scanner.load_next();
        });
        conclude(slot);
    });
    rebalance();
    find_deadline();
}

void Schedule::rebalance() {
    Duration cost{};
    for_each_scanner([&](const Scanner& scanner) { cost += scanner.word_cost(); });
    if (std::exchange(planned_cost_, cost) == cost)
        return;

    ScanLoad load{cost + wake_up_cost};
    for_each_scanner([&](const Scanner& scanner) {
        load.plain_share += (scanner.word_cost() + wake_up_cost) / Seconds{scanner.wanted_turn()};
    });
    for_each_scanner([&](Scanner& scanner) { scanner.set_budget(ScanBudget::within(load, scanner.wanted_turn())); });
    for_each_bit(scanning_, [&](unsigned slot) { news_ |= channel(slot).publish(); });
}

void Schedule::find_deadline() {
    deadline_ = never;
    for_each_scanner([&](const Scanner& scanner) { deadline_ = std::min(deadline_, scanner.deadline()); });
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

double Schedule::transfer_share() const {
    double share = thread_share;
    for_each_scanner([&](const Scanner& scanner) { share -= scanner.share(); });
    return std::max(share, thread_share - scan_share);
}

void Schedule::run_job(Slots mail, Time now) {
    // Frames and refreshes take turns, and so do displays, so that a flood starves nothing.
    const bool refresh = refresh_due_ != 0 && (mail == 0 || refresh_has_turn_);
    refresh_has_turn_ = !refresh;
    time_in_serve_ = {};

    unsigned slot = 0;
    if (refresh) {
        slot = static_cast<unsigned>(std::countr_zero(refresh_due_));
        refresh_due_ &= ~slot_bit(slot);
        channel(slot).refresh();
    } else {
        const unsigned after = last_slot_ + 1;
        slot =
            (after + static_cast<unsigned>(std::countr_zero(std::rotr(mail, static_cast<int>(after))))) % max_channels;
        last_slot_ = slot;
        deliver(slot);
    }
    conclude(slot);
    rebalance();
    find_deadline();
    allowance_ -= clock_.now() - now - time_in_serve_ + wake_up_cost;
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
            planned_cost_.reset(); // it needs a budget even if it has failed, and so costs nothing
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
    } else if ((refresh_due_ & slot_bit(slot)) == 0) {
        next_refresh_ = std::min(next_refresh_, target.next_refresh());
    }
}

void Schedule::retire(unsigned slot) {
    if ((mail_ & slot_bit(slot)) != 0)
        deliver(slot);
    for (Slots* slots : {&running_, &scanning_, &refresh_due_})
        *slots &= ~slot_bit(slot);
    rebalance();
    find_deadline();
    channel(slot).for_each_scanner([](Scanner& scanner) { scanner.blank(); });
    channel(slot).publish();
    leaving_ = 0;
    leaving_.notify_one();
}

void Schedule::note_wake(Time wanted, Time now) {
    if (now > wanted && (now - wanted).count() > worst_wake_delay_.load(std::memory_order_relaxed))
        worst_wake_delay_.store((now - wanted).count(), std::memory_order_relaxed);
}

} // namespace segmentd::engine
