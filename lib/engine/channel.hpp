#pragma once

#include "engine/holdings.hpp"
#include "engine/mailbox.hpp"
#include "engine/scanner.hpp"

#include <list>
#include <optional>

namespace segmentd::engine {

class Schedule;

inline constexpr unsigned max_chips = 8; // of one display

struct ChannelSetup {
    const chips::Chip* chip = nullptr;
    chips::Settings settings;
    unsigned chips = 1;
    bool active_low = false;
    Duration refresh_period{}; // zero for never

    /// `chips` counts a daisy chain as one, since it has one driver. This counts each of its chips.
    unsigned chip_count() const;
    /// Whether the display goes on showing its picture when the host has gone.
    bool keeps_picture() const;
    /// Whether any of its lines leads to LEDs, straight or through a transistor, and not to a chip. Driving such lines
    /// in any way but the driver's may overload them.
    bool lines_drive_leds() const;
    /// Grids count on from chip to chip.
    Geometry geometry() const;
    chips::KeyMatrix key_matrix() const { return {chips * chip->keys.rows, chip->keys.columns}; }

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

/// One display's way through the real-time thread: frames go in, and only status and keys come back.
/// The last frame posted is sent before the lines go.
class Channel {
public:
    // For the main thread.

    /// Nothing is sent until the first post(). `held_keys` are those whose presses an earlier channel has reported.
    Channel(Schedule& schedule, const ChannelSetup& setup, const Holdings& holdings,
            const std::vector<unsigned>& held_keys = {});
    Channel(const Channel&) = delete;
    Channel& operator=(const Channel&) = delete;
    ~Channel() { close(); }

    void post(const Frame& frame);
    /// Nothing may be posted afterwards. There is news once it is closed().
    void begin_closing();
    bool closing() const { return closing_; }
    /// Whether the thread has done with it. The status is then final, and the lines are still held.
    bool closed() const;
    /// Waits for that.
    void close();

    /// The sequence number of the newest frame, and of the newest that is on the wire.
    std::uint64_t posted() const { return posted_; }
    std::uint64_t shown() const { return shown_; }
    /// Asks for news when shown() reaches `sequence`. Look at shown() afterwards: it may have already.
    void await(std::uint64_t sequence) { awaited_ = sequence; }
    /// The port's error that stopped this channel, or 0; and which chip had it.
    int error() const { return error_; }
    unsigned failed_chip() const { return failed_chip_; }
    unsigned led_levels() const { return led_levels_; }
    bool overloaded() const { return overloaded_; }
    Counters counters() const;
    /// Counts up as a refresh begins and as it ends, and so is odd during one.
    unsigned refresh_phase() const { return refresh_phase_; }
    std::optional<KeyEvent> next_key_event() { return key_queue_.pop(); }

    // For the real-time thread.

    template <typename Visit>
    void for_each_scanner(Visit visit) {
        for (Member& member : members_)
            if (member.scanner)
                visit(*member.scanner);
    }
    /// Sends the newest frame, if there is one.
    void deliver();
    void refresh();
    Time next_refresh() const { return next_refresh_; }
    void read_keys(Time now);
    Time next_key_reading() const;
    /// Returns whether the main thread should have a look.
    bool publish();

private:
    struct Letter {
        Frame frame;
        std::uint64_t sequence = 0;
    };

    /// One of the display's chips.
    struct Member {
        chips::Port port;
        std::unique_ptr<chips::Driver> driver{};
        std::optional<Scanner> scanner{};
        std::optional<Debouncer> keys{};
        bool refreshed = false; // while another chip still has pieces to go

        Time keys_due() const { return keys && (!scanner || scanner->resting()) ? keys->due() : never; }
    };

    void schedule_refresh(Time now);

    Schedule& schedule_;
    std::optional<unsigned> slot_;
    bool closing_ = false;
    Mailbox<Letter> mailbox_;
    std::uint64_t posted_ = 0;

    KeyQueue key_queue_;
    std::uint64_t announced_keys_ = 0;
    std::list<Member> members_;
    Geometry chip_geometry_;
    Frame sent_;
    Duration refresh_period_;
    Time next_refresh_ = never;
    std::uint64_t delivered_ = 0;
    std::uint64_t deliveries_ = 0;

    std::atomic<std::uint64_t> awaited_ = 0;
    std::atomic<std::uint64_t> shown_ = 0;
    std::atomic<int> error_ = 0;
    std::atomic<unsigned> failed_chip_ = 0;
    std::atomic<unsigned> led_levels_;
    std::atomic<bool> overloaded_ = false;
    std::atomic<unsigned> refresh_phase_ = 0;
    std::atomic<std::uint64_t> frames_sent_ = 0, frames_merged_ = 0, writes_ = 0, retries_ = 0, missed_slots_ = 0;
};

} // namespace segmentd::engine
