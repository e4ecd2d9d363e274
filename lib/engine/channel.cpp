#include "engine/channel.hpp"

#include "engine/schedule.hpp"

#include <climits>

namespace segmentd::engine {
namespace {

constexpr std::size_t queued_keys = 64;

/// Returns whether that changed it.
template <typename T>
bool update(std::atomic<T>& published, T value) {
    if (published.load(std::memory_order_relaxed) == value)
        return false;
    published = value;
    return true;
}

} // namespace

unsigned ChannelSetup::chip_count() const {
    return chips * (settings.values.contains("chain") ? settings.whole("chain") : 1);
}

bool ChannelSetup::keeps_picture() const {
    return !chip->host_scanned() || chip->scan_layout(settings).latched;
}

bool ChannelSetup::lines_drive_leds() const {
    return std::ranges::any_of(chip->led_lines, [&](const chips::LineList& list) { return list.count(settings) > 0; });
}

Geometry ChannelSetup::geometry() const {
    const Geometry one = chip->geometry(settings);
    return {chips * one.grids, one.segments};
}

Counters& Counters::operator+=(const Counters& other) {
    frames_sent += other.frames_sent;
    frames_merged += other.frames_merged;
    writes += other.writes;
    retries += other.retries;
    missed_slots += other.missed_slots;
    return *this;
}

Channel::Channel(Schedule& schedule, const ChannelSetup& setup, const Holdings& holdings,
                 const std::vector<unsigned>& held_keys)
    : schedule_(schedule), key_queue_(setup.settings.keys ? queued_keys : 0),
      chip_geometry_(setup.chip->geometry(setup.settings)), sent_(dark_frame(setup.geometry())),
      refresh_period_(setup.refresh_period), led_levels_(setup.chip->led_levels) {
    const std::size_t pins = holdings.lines.size() / setup.chips;
    for (unsigned chip = 0; chip < setup.chips; ++chip) {
        const auto lines = std::span{holdings.lines}.subspan(chip * pins, pins);
        const auto device = holdings.devices.empty() ? nullptr : holdings.devices.at(chip);
        Member& member = members_.emplace_back(Member{{lines, setup.active_low, schedule.clock(), schedule, device}});
        if (const unsigned keys = setup.chip->keys.size(); setup.settings.keys) {
            member.keys.emplace(key_queue_, chip * keys, keys);
            for (const unsigned key : held_keys)
                member.keys->assume_down(key);
        }
        if (setup.chip->host_scanned())
            member.scanner.emplace(member.port, setup.chip->make_scan_driver(member.port, setup.settings),
                                   setup.chip->scan_layout(setup.settings), member.keys ? &*member.keys : nullptr);
        else
            member.driver = setup.chip->make_driver(member.port, setup.settings);
    }
    slot_ = schedule.add(*this);
}

void Channel::post(const Frame& frame) {
    Letter& letter = mailbox_.draft();
    letter.frame = frame;
    ++posted_;
    letter.sequence = posted_;
    mailbox_.post();
    schedule_.announce(slot_.value());
}

void Channel::begin_closing() {
    if (closing_)
        return;
    closing_ = true;
    schedule_.begin_removal(slot_.value());
}

bool Channel::closed() const {
    return closing_ && !(slot_ && schedule_.removing(*slot_));
}

void Channel::close() {
    begin_closing();
    if (slot_)
        schedule_.finish_removal(*slot_);
    slot_.reset();
}

Counters Channel::counters() const {
    return {frames_sent_, frames_merged_, writes_, retries_, missed_slots_};
}

void Channel::deliver() {
    const Letter* letter = mailbox_.take();
    if (letter == nullptr)
        return;
    const bool first = delivered_ == 0;
    const Frame& frame = letter->frame;
    std::size_t offset = 0;
    for (Member& member : members_) {
        const FrameView part{std::span{frame.levels}.subspan(offset, chip_geometry_.leds()), chip_geometry_.segments,
                             frame.brightness};
        const bool same = frame.brightness == sent_.brightness &&
                          std::equal(part.levels.begin(), part.levels.end(), &sent_.levels[offset]);
        offset += part.levels.size();
        member.port.resume();
        if (member.scanner)
            member.scanner->show(part, letter->sequence);
        else if (first)
            member.driver->start(part);
        else if (!same)
            member.driver->show(part);
    }
    sent_ = frame; // of the same size, so nothing is allocated
    delivered_ = letter->sequence;
    ++deliveries_;
    if (first)
        schedule_refresh(members_.back().port.now());
}

void Channel::refresh() {
    ++refresh_phase_;
    bool done = true;
    for (Member& member : members_) {
        member.port.resume();
        if (member.driver) {
            if (!member.refreshed)
                member.refreshed = member.driver->refresh();
            done = done && member.refreshed;
        } else {
            // Scanning mends a chip, but noise can also reach one that rests.
            member.scanner->refresh();
        }
    }
    ++refresh_phase_;
    const Time now = members_.back().port.now();
    constexpr unsigned pieces_per_period = 64;
    if (done)
        schedule_refresh(now);
    else
        next_refresh_ = now + std::max<Duration>(refresh_period_ / pieces_per_period, 8ms);
}

void Channel::read_keys(Time now) {
    for (Member& member : members_) {
        if (member.keys_due() > now)
            continue;
        member.port.resume();
        const Time began = member.port.now();
        const chips::KeySet down = member.scanner ? member.scanner->read_keys() : member.driver->read_keys();
        member.keys->take(member.port.error() == 0 ? down : 0, began, member.port.now());
    }
}

Time Channel::next_key_reading() const {
    Time next = never;
    for (const Member& member : members_)
        next = std::min(next, member.keys_due());
    return next;
}

void Channel::schedule_refresh(Time now) {
    next_refresh_ = refresh_period_ > 0ns ? next_multiple(now, refresh_period_) : never;
    for (Member& member : members_)
        member.refreshed = false;
}

bool Channel::publish() {
    constexpr auto relaxed = std::memory_order_relaxed;
    Counters total{.frames_sent = deliveries_};
    std::uint64_t shown = delivered_;
    unsigned levels = members_.front().scanner ? UINT_MAX : led_levels_.load(relaxed);
    bool overloaded = false;
    int error = 0;
    unsigned chip = 0;
    for (const Member& member : members_) {
        total.writes += member.port.writes();
        total.retries += member.port.retries();
        if (error == 0 && member.port.error() != 0) {
            error = member.port.error();
            failed_chip_ = chip;
        }
        if (const auto& scanner = member.scanner) {
            total.missed_slots += scanner->missed_slots();
            total.frames_sent = std::min(total.frames_sent, scanner->frames());
            shown = std::min(shown, scanner->shown());
            levels = std::min(levels, scanner->led_levels());
            overloaded |= scanner->overloaded();
        }
        ++chip;
    }
    writes_.store(total.writes, relaxed);
    bool news = update(retries_, total.retries);
    if (error != 0)
        return update(error_, error);

    missed_slots_.store(total.missed_slots, relaxed);
    frames_sent_.store(total.frames_sent, relaxed);
    frames_merged_.store(shown - total.frames_sent, relaxed);
    news |= update(led_levels_, levels);
    news |= update(overloaded_, overloaded);
    news |= announced_keys_ != key_queue_.pushed();
    announced_keys_ = key_queue_.pushed();
    const std::uint64_t before = shown_.load(relaxed);
    if (shown != before) {
        shown_ = shown;
        const std::uint64_t awaited = awaited_;
        news |= before < awaited && awaited <= shown;
    }
    return news;
}

} // namespace segmentd::engine
