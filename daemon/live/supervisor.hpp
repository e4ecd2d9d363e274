#pragma once

#include "config/config.hpp"
#include "live/keypad.hpp"

#include <deque>

namespace segmentd {

class Hardware;

/// The cause of a channel's error, and the remedy.
std::string explain_error(const config::DisplayConfig& config, unsigned chip, int error);

/// Keeps one display connected to its lines. While they cannot be had it keeps the newest frame, and tries again.
class Supervisor {
public:
    /// Told "" once a frame is on the wire, or else why not.
    using Completion = std::function<void(const std::string& error)>;

    /// Takes the lines but sends nothing yet, so that chips which share lines can all be deselected first.
    Supervisor(const config::DisplayConfig& config, Hardware& hardware, engine::Engine& engine, EventLoop& loop,
               std::function<void()> on_change);
    Supervisor(const Supervisor&) = delete;
    Supervisor& operator=(const Supervisor&) = delete;
    ~Supervisor();

    void post(const Frame& frame);
    void sync(Completion completion);
    /// Waits for the last frame to be sent, but keeps the lines. Nothing may be posted afterwards.
    void finish();
    /// Takes in the engine's news.
    void poll();

    /// Empty while all is well.
    const std::string& error() const { return error_; }
    unsigned led_levels() const { return led_levels_; }
    engine::Counters counters() const;
    unsigned refresh_phase() const { return channel_ ? channel_->refresh_phase() : 0; }
    Keypad& keypad() { return keypad_; }

private:
    void take_lines();
    void retry();
    void fail(const std::string& error);
    void close();
    void complete_syncs();
    void warn_of_slow_lines();
    void note_scan_quality();

    const config::DisplayConfig& config_;
    Hardware& hardware_;
    engine::Engine& engine_;
    std::function<void()> on_change_;
    Timer retry_timer_;
    Keypad keypad_;

    gpio::Claim lines_; // until the first frame
    std::optional<engine::Channel> channel_;
    Frame frame_;
    std::deque<std::pair<std::uint64_t, Completion>> syncs_;

    std::string error_;
    Time next_quick_retry_;
    unsigned led_levels_;
    bool slowness_reported_ = false;
    bool overload_reported_ = false;
    engine::Counters earlier_counters_;
};

} // namespace segmentd
