#include "client/key_listener.hpp"

#include "base/strings.hpp"
#include "client/console.hpp"
#include "names.hpp"

#include <utility>

#include <fmt/core.h>

namespace segmentd {

KeyListener::KeyListener(Client& client) : client_(client), listener_(client, keypad_interface) {
    client.never_start_daemon();
    look();
}

const DisplayInfo& KeyListener::keypad(const std::string& name) const {
    const auto found = std::ranges::find(keypads_, name, &DisplayInfo::name);
    if (found == keypads_.end())
        throw std::runtime_error(fmt::format("there is no display {} with keys; {}", quote(name), how_to_scan_keys));
    return *found;
}

/// Whether the daemon has answered.
bool KeyListener::look() {
    try {
        std::vector<DisplayInfo> keypads = client_.displays();
        std::erase_if(keypads, [](const DisplayInfo& display) { return display.key_wiring.empty(); });
        // The bus keeps the signals from a stranger without a word, but it does refuse this call.
        if (!keypads.empty())
            client_.pressed(keypads.front());
        for (const DisplayInfo& display : keypads)
            names_[display_path(display.name)] = display.name;
        keypads_ = std::move(keypads);
        return true;
    } catch (const BusError& error) {
        if (error.name() == SD_BUS_ERROR_ACCESS_DENIED)
            throw;
        note(error.what());
        return false;
    }
}

std::optional<KeyEvent> KeyListener::next(pollfd other) {
    while (events_.empty()) {
        const auto signal = listener_.next(never, other);
        if (!signal)
            return std::nullopt;
        take(*signal);
    }
    KeyEvent event = std::move(events_.front());
    events_.pop_front();
    return event;
}

void KeyListener::take(const Signal& signal) {
    if (signal.kind == Signal::daemon_left) {
        note("segmentd is away; waiting for it");
        release_all();
    } else if (signal.kind == Signal::displays_changed) {
        const bool has_answered = look();
        if (has_answered)
            events_.push_back({KeyEvent::keypads_changed});
    } else if (names_.contains(signal.path)) {
        take_key(names_.at(signal.path), signal);
    }
}

void KeyListener::take_key(const std::string& display, const Signal& signal) {
    const std::pair key{display, signal.text};
    const bool is_down = down_.contains(key);
    if (signal.kind == Signal::pressed && !is_down) {
        down_[key] = std::chrono::steady_clock::now();
        events_.push_back({KeyEvent::pressed, display, signal.text});
    } else if (signal.kind == Signal::held && is_down) {
        events_.push_back({KeyEvent::held, display, signal.text, signal.number});
    } else if (signal.kind == Signal::released && is_down) {
        down_.erase(key);
        events_.push_back({KeyEvent::released, display, signal.text, signal.number});
    }
}

void KeyListener::release_all() {
    const Time now = std::chrono::steady_clock::now();
    for (const auto& [key, since] : down_) {
        const auto ms = static_cast<std::uint32_t>((now - since) / 1ms);
        events_.push_back({KeyEvent::released, key.first, key.second, ms});
    }
    down_.clear();
}

} // namespace segmentd
