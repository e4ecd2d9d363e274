#pragma once

#include "client/signal_listener.hpp"

namespace segmentd {

inline constexpr const char* how_to_scan_keys =
    "\"keys = {}\" in the configuration turns the scan on, and an AiP1642 also needs key-in";

struct KeyEvent {
    enum Kind { pressed, held, released, keypads_changed };

    Kind kind{};
    std::string display{};
    std::string key{};
    std::uint32_t ms = 0;
};

/// Hears the keys of every display, and waits for a daemon that is away without starting it. Each key that is
/// reported as pressed is also reported as released, even if the daemon is killed, and no other key is.
class KeyListener {
public:
    /// Throws, now or when the first keypad appears, if this user may not listen.
    explicit KeyListener(Client& client);

    /// The displays that have keys, as last seen.
    const std::vector<DisplayInfo>& keypads() const { return keypads_; }
    /// Throws if it is not among them.
    const DisplayInfo& keypad(const std::string& name) const;

    /// Nothing once `other` is ready.
    std::optional<KeyEvent> next(pollfd other = {-1, 0, 0});

private:
    void take(const Signal& signal);
    void take_key(const std::string& display, const Signal& signal);
    void release_all();
    bool look();

    Client& client_;
    SignalListener listener_;
    std::vector<DisplayInfo> keypads_;
    std::map<std::string, std::string> names_;                 // by path; a display's last release may come late
    std::map<std::pair<std::string, std::string>, Time> down_; // by display and key
    std::deque<KeyEvent> events_;
};

} // namespace segmentd
