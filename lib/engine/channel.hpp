#pragma once

#include "engine/mailbox.hpp"
#include "engine/scanner.hpp"

namespace segmentd::engine {

struct ChannelSetup {
    const chips::Chip* chip = nullptr;
    chips::Options options;
    Duration refresh_period{}; // zero for never

    bool operator==(const ChannelSetup&) const = default;
};

struct Counters {
    std::uint64_t frames_sent = 0;
    std::uint64_t frames_merged = 0;
    std::uint64_t writes = 0;
    std::uint64_t retries = 0;
    std::uint64_t missed_slots = 0;

    Counters& operator+=(const Counters& other);
};

/// One display's way through the real-time thread: frames go in, and only status comes back.
class Channel {
public:
    Channel(const ChannelSetup& setup, gpio::Port port, Clock& clock, chips::Gaps& gaps);

    // For the main thread.

    void post(const Frame& frame) { mailbox_.post({frame, ++posted_}); }
    /// The sequence number of the newest frame, and of the newest that is on the wire.
    std::uint64_t posted() const { return posted_; }
    std::uint64_t shown() const { return shown_; }
    /// Asks for news when shown() reaches `sequence`. Look at shown() afterwards: it may have already.
    void await(std::uint64_t sequence) { awaited_ = sequence; }
    /// The errno that stopped this channel, or 0.
    int error() const { return error_; }
    unsigned led_levels() const { return led_levels_; }
    bool overloaded() const { return overloaded_; }
    Counters counters() const;

    // For the real-time thread.

    Scanner* scanner() { return scanner_ ? &*scanner_ : nullptr; }
    bool started() const { return started_; }
    void start_scanner();
    /// Sends the newest frame, if there is one.
    void deliver();
    void refresh();
    Time next_refresh() const { return next_refresh_; }
    /// Returns whether the main thread should have a look.
    bool publish();

private:
    struct Letter {
        Frame frame;
        std::uint64_t sequence = 0;
    };

    void schedule_refresh();

    ChannelSetup setup_;
    Mailbox<Letter> mailbox_;
    std::uint64_t posted_ = 0;

    chips::Wire wire_;
    std::unique_ptr<chips::Driver> driver_;
    std::optional<Scanner> scanner_;
    bool started_ = false;
    Time next_refresh_ = never;
    std::uint64_t delivered_ = 0;
    std::uint64_t deliveries_ = 0;

    std::atomic<std::uint64_t> awaited_ = 0;
    std::atomic<std::uint64_t> shown_ = 0;
    std::atomic<int> error_ = 0;
    std::atomic<unsigned> led_levels_;
    std::atomic<bool> overloaded_ = false;
    std::atomic<std::uint64_t> frames_sent_ = 0, frames_merged_ = 0, writes_ = 0, retries_ = 0, missed_slots_ = 0;
};

} // namespace segmentd::engine
