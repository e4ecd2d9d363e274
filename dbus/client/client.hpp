#pragma once

#include "base/clock.hpp"
#include "client/display_info.hpp"
#include "sdbus.hpp"

namespace segmentd {

/// The id and the keys of each notification that is a message, with the one on top last.
using NotificationMessages = std::vector<std::pair<std::uint32_t, Dictionary>>;

struct ManagerInfo {
    std::string version;
    bool real_time = false;
};

/// The daemon is not running, or has not answered. It may be on its way back.
struct DaemonAway : BusError {
    using BusError::BusError;
};

/// Talks to the daemon. Every failure is thrown with its cause and the next step.
class Client {
public:
    /// The time over which look() blends a scanned display's turns.
    static constexpr std::chrono::milliseconds look_time{64};

    explicit Client(bool user);

    sd_bus* bus() const { return bus_.get(); }
    /// The daemon's unique name on the bus, or "" if it is not running.
    std::string daemon();
    /// A call makes systemd start the daemon. A program that runs on must not undo a "systemctl stop" in that way.
    void never_start_daemon() { start_daemon_ = false; }

    /// Tries again if the daemon is away, for as long as a restart may take.
    template <typename Attempt>
    auto patiently(const Attempt& attempt) {
        Time limit = never;
        for (;;) {
            try {
                return attempt();
            } catch (const DaemonAway&) {
                if (!wait_for_daemon(limit))
                    throw;
            }
        }
    }

    ManagerInfo manager();
    /// By name.
    std::vector<DisplayInfo> displays();
    /// Those with these names, or all if there are none.
    std::vector<DisplayInfo> displays(const std::vector<std::string>& names);
    DisplayInfo display(const std::string& name) { return displays({name}).front(); }

    /// The daemon sends these only when it is asked for them. An older one has none.
    NotificationMessages notification_messages(const DisplayInfo& display);

    void reload();

    /// A call to a display, to which arguments can still be added.
    MessageHandle begin(const DisplayInfo& display, const char* method);
    MessageHandle send(const MessageHandle& call);

    template <typename... Values>
    MessageHandle call(const DisplayInfo& display, const char* method, const char* signature = "", Values... values) {
        const MessageHandle message = begin(display, method);
        check(sd_bus_message_append(message.get(), signature, values...));
        return send(message);
    }

    void set_scroll_ms(const DisplayInfo& display, std::uint32_t ms);

    /// Waits for the wire, even through a restart or a reload.
    void sync_patiently(const DisplayInfo& display);

    /// Covers the display until the result is dismissed, or this program ends.
    std::uint32_t test_leds(const DisplayInfo& display, const Levels& levels);
    std::vector<std::string> pressed(const DisplayInfo& display);
    /// What a simulated chip has decoded, from 0 to 1 for each LED.
    std::vector<double> look(const DisplayInfo& display);
    void set_key(const std::string& display, const std::string& key, bool down);

private:
    MessageHandle begin(const std::string& path, const char* interface, const char* method);
    [[noreturn]] void fail(const sd_bus_error& error) const;
    bool wait_for_daemon(Time& limit);

    bool user_;
    bool start_daemon_ = true;
    BusHandle bus_;
};

} // namespace segmentd
