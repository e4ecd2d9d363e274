#include "engine/channel.hpp"

namespace segmentd::engine {
namespace {

template <typename T>
bool update(std::atomic<T>& published, T value) {
    if (published.load(std::memory_order_relaxed) == value)
        return false;
    published = value;
    return true;
}

} // namespace

Counters& Counters::operator+=(const Counters& other) {
    frames_sent += other.frames_sent;
    frames_merged += other.frames_merged;
    writes += other.writes;
    retries += other.retries;
    missed_slots += other.missed_slots;
    return *this;
}

Channel::Channel(const ChannelSetup& setup, gpio::Port port, Clock& clock, chips::Gaps& gaps)
    : setup_(setup), wire_(std::move(port), clock, gaps), led_levels_(setup.chip->led_levels) {
    if (setup.chip->host_scanned())
        scanner_.emplace(wire_, setup.chip->make_scan_driver(wire_, setup.options), setup.options.scan_hz);
    else
        driver_ = setup.chip->make_driver(wire_, setup.options);
}

Counters Channel::counters() const {
    return {frames_sent_, frames_merged_, writes_, retries_, missed_slots_};
}

void Channel::start_scanner() {
    scanner_->start();
    started_ = true;
    schedule_refresh();
}

void Channel::deliver() {
    const Letter* letter = mailbox_.take();
    if (letter == nullptr)
        return;
    if (scanner_) {
        scanner_->show(letter->frame, letter->sequence);
        return;
    }
    wire_.resume();
    const FrameView frame{letter->frame.levels, setup_.chip->segments, letter->frame.brightness};
    if (started_) {
        driver_->show(frame);
    } else {
        driver_->start(frame);
        started_ = true;
        schedule_refresh();
    }
    delivered_ = letter->sequence;
    ++deliveries_;
}

void Channel::refresh() {
    wire_.resume();
    if (scanner_) {
        // Scanning mends a lit chip, but noise can also light a dark one.
        if (scanner_->deadline() == never)
            scanner_->blank();
    } else if (!driver_->refresh()) {
        constexpr unsigned pieces_per_period = 64;
        next_refresh_ = wire_.now() + std::max<Duration>(setup_.refresh_period / pieces_per_period, 8ms);
        return;
    }
    schedule_refresh();
}

void Channel::schedule_refresh() {
    next_refresh_ = setup_.refresh_period > 0ns ? next_multiple(wire_.now(), setup_.refresh_period) : never;
}

bool Channel::publish() {
    constexpr auto relaxed = std::memory_order_relaxed;
    writes_.store(wire_.writes(), relaxed);
    retries_.store(wire_.retries(), relaxed);
    if (wire_.error() != 0)
        return update(error_, wire_.error());

    bool news = false;
    if (scanner_) {
        missed_slots_.store(scanner_->missed_slots(), relaxed);
        news |= update(led_levels_, scanner_->led_levels());
        news |= update(overloaded_, scanner_->overloaded());
        delivered_ = scanner_->shown();
        deliveries_ = scanner_->frames();
    }
    frames_sent_.store(deliveries_, relaxed);
    frames_merged_.store(delivered_ - deliveries_, relaxed);

    const std::uint64_t before = shown_.load(relaxed);
    if (update(shown_, delivered_)) {
        const std::uint64_t awaited = awaited_;
        news |= before < awaited && awaited <= delivered_;
    }
    return news;
}

} // namespace segmentd::engine
