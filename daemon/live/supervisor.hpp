#pragma once

#include "config/config.hpp"
#include "gpio/wires.hpp"
#include "live/keypad.hpp"

#include <deque>

namespace segmentd {

class Hardware;

/// Whether the two have the same chips on the same lines or addresses, driven in the same way.
bool same_hardware(const config::DisplayConfig& a, const config::DisplayConfig& b);

/// Keeps hold of one display's lines or I²C addresses. While they cannot be had it keeps the newest frame,
/// and tries again.
/// It lasts for as long as a display of its name is configured, and never waits for the real-time thread.
class Supervisor {
public:
    /// Told "" once a frame is on the wire, or else why not.
    using Completion = std::function<void(const std::string& error)>;

    /// It begins stopped, with no lines.
    Supervisor(config::DisplayConfig config, Hardware& hardware, engine::Engine& engine, EventLoop& loop);
    Supervisor(const Supervisor&) = delete;
    Supervisor& operator=(const Supervisor&) = delete;
    ~Supervisor();

    /// `on_change` is called when error() or led_levels() may have changed. It may be null.
    void listen(std::function<void()> on_change) { on_change_ = std::move(on_change); }
    void post(const Frame& frame);
    void sync(Completion completion);

    /// Empty while all is well.
    const std::string& error() const { return error_; }
    unsigned led_levels() const { return led_levels_; }
    engine::Counters counters() const;
    unsigned refresh_phase() const { return channel_ ? channel_->refresh_phase() : 0; }
    Keypad& keypad() { return keypad_; }
    const config::DisplayConfig& config() const { return config_; }
    const std::vector<gpio::Wire>& wires() const { return wires_; }
    const std::vector<std::string>& wire_warnings() const { return wire_warnings_; }

    // The rest is for Sequencer, which keeps the order between displays that share lines.

    /// Other hardware is allowed only while it is stopped.
    void configure(const config::DisplayConfig& config);
    /// Takes the lines, and keeps trying if it cannot. Nothing is sent until send() or post().
    void start();
    /// Sends the newest frame, unless that has been done.
    void send();
    /// Sends darkness in place of the frames, for as long as this is set.
    void keep_dark(bool dark);
    /// Takes in the engine's news.
    void poll();

    /// Begins to stop, keeping the lines. Every chip that can be reached gets `last`, even if the display has failed.
    void stop(std::optional<Frame> last);
    bool stopping() const { return !running_ && channel_; }
    bool stopped() const { return !running_ && !channel_; }
    /// Tries once to take its lines or addresses, if it has none.
    void take_hold();
    /// If it has no lines, takes just those that keep its chips from listening to their neighbours' data.
    void deselect();
    /// Frees what it holds. Only while it is stopped.
    void let_go();

private:
    bool sending() const { return channel_ && !channel_->closing(); }
    void send(const Frame& frame);
    void send_last_frame();
    void follow_closing();
    void list_wires();
    void retry();
    void fail(const std::string& error);
    void complete_syncs();
    void warn_of_slow_lines();
    void note_quality();
    void tell_change() const;

    config::DisplayConfig config_;
    Hardware& hardware_;
    engine::Engine& engine_;
    std::function<void()> on_change_;
    Timer retry_timer_;
    Keypad keypad_;
    std::vector<gpio::Wire> wires_;
    std::vector<std::string> wire_warnings_;

    bool running_ = false;
    bool dark_ = false;
    engine::Holdings holdings_;
    gpio::Claim deselecting_lines_;
    std::optional<engine::Channel> channel_;
    std::optional<Frame> newest_;
    std::optional<Frame> last_; // that a stop still owes the chips
    Frame sent_;
    std::deque<std::pair<std::uint64_t, Completion>> syncs_;

    std::string error_;
    Time next_quick_retry_;
    unsigned led_levels_;
    bool slowness_reported_ = false;
    bool overload_reported_ = false;
    std::uint64_t retries_reported_ = 0;
    engine::Counters earlier_counters_;
};

} // namespace segmentd
