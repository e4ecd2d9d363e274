#pragma once

#include "sdbus.hpp"

#include <cstdint>
#include <map>
#include <vector>

namespace segmentd::ctl {

using Levels = std::vector<std::uint8_t>;

/// A display's properties at one moment.
struct DisplayInfo {
    std::string name;
    std::string chip;
    std::string state;
    std::string error;
    std::string text;
    unsigned grids = 0;
    unsigned segments = 0;
    unsigned led_levels = 0;
    unsigned scroll_ms = 0;
    std::uint8_t brightness = 0;
    std::uint8_t showing_brightness = 0;
    Levels leds;
    std::vector<std::vector<int>> digits; // indexes into leds, as are the named ones
    std::map<std::string, std::vector<int>> named_leds;
    std::vector<std::uint32_t> notifications;
    std::map<std::string, std::uint64_t> statistics;
    bool simulated = false;
};

struct ManagerInfo {
    std::string version;
    bool real_time = false;
};

/// Talks to the daemon. Every failure is thrown with its cause and the next step.
class Client {
public:
    explicit Client(bool user);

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

    /// Covers the display until the result is dismissed, or this program ends.
    std::uint32_t test_leds(const DisplayInfo& display, const Levels& levels);
    /// What a simulated chip has decoded, from 0 to 1 for each LED.
    std::vector<double> look(const DisplayInfo& display);

private:
    MessageHandle begin(const std::string& path, const char* interface, const char* method);
    std::string explain(const sd_bus_error& error) const;

    bool user_;
    BusHandle bus_;
};

} // namespace segmentd::ctl
