#pragma once

#include "client/client.hpp"

namespace segmentd::ctl {

/// Lets the keyboard press the keys of simulated displays. A terminal does not tell when a key is let go, so each
/// character is a short tap, which autorepeat prolongs.
class SimulatedKeys {
public:
    explicit SimulatedKeys(Client& client) : client_(client) {}
    SimulatedKeys(const SimulatedKeys&) = delete;
    SimulatedKeys& operator=(const SimulatedKeys&) = delete;
    ~SimulatedKeys() { release(never); }

    /// Makes every character free again.
    void clear() { keys_.clear(); }
    /// The character for this key, or a space if there are no more.
    char assign(const std::string& display, const std::string& key);
    bool empty() const { return keys_.empty(); }

    void type(std::string_view characters);
    /// Lets go of the keys whose tap ends before this time.
    void release(Time time) noexcept;

private:
    using Key = std::pair<std::string, std::string>; // the display's name, and the key's

    Client& client_;
    std::vector<Key> keys_;
    std::map<Key, Time> down_; // until when
};

} // namespace segmentd::ctl
