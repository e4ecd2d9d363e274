#pragma once

#include "base/clock.hpp"
#include "sdbus.hpp"

#include <algorithm>
#include <cstdint>
#include <map>
#include <variant>
#include <vector>

namespace segmentd {

using Levels = std::vector<std::uint8_t>;
/// Of a message's key.
using Value = std::variant<bool, std::uint32_t, double, std::string, std::vector<std::uint32_t>>;
using Dictionary = std::map<std::string, Value>;

inline constexpr unsigned max_digits = 64;

/// A display's properties at one moment.
struct DisplayInfo {
    std::string name;
    std::string chip;
    std::string state;
    std::string error;
    std::string text;
    unsigned chip_count = 1;
    unsigned grids = 0;
    unsigned segments = 0;
    unsigned width = 0;
    unsigned height = 0;
    unsigned led_levels = 0;
    unsigned scroll_ms = 0;
    std::uint8_t brightness = 0;
    std::uint8_t showing_brightness = 0;
    bool night_dimming = false;
    Levels leds;
    std::vector<std::vector<int>> digits; // indexes into leds, as are the named ones
    std::map<std::string, std::vector<int>> named_leds;
    std::vector<int> pixels;                                     // likewise, row by row; empty with no matrix
    std::map<std::string, std::pair<unsigned, unsigned>> fields; // the first and the last digit or column
    std::vector<Dictionary> messages;                            // beneath the notifications
    std::vector<std::uint32_t> notifications;
    std::map<std::string, std::uint64_t> statistics;
    std::vector<std::string> keys;
    std::map<std::string, std::pair<unsigned, unsigned>> key_wiring; // empty if no keys are scanned
    bool simulated = false;

    bool has_notification(std::uint32_t id) const { return std::ranges::count(notifications, id) > 0; }
};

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
    explicit Client(bool user);

    sd_bus* bus() const { return bus_.get(); }
    /// The daemon's unique name on the bus, or "" if it is not running.
    std::string daemon();
    /// A call makes systemd start the daemon. A program that runs on must not undo a "systemctl stop" in that way.
    void never_start_daemon() { start_daemon_ = false; }

    /// Tries again if the daemon is away, for as long as a restart may take.
    template <typename Attempt>
    auto patiently(const Attempt& attempt) {
        for (Time limit = never;;) {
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
