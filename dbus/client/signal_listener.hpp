#pragma once

#include "base/clock.hpp"
#include "client/client.hpp"

#include <deque>
#include <optional>
#include <poll.h>

namespace segmentd {

struct Signal {
    enum Kind { daemon_left, displays_changed, finished, message_finished, pressed, held, released };

    Kind kind{};
    std::string path{};
    std::string text{};       // the reason, or the key
    std::uint32_t number = 0; // the id, or the ms
    std::string field{};
    std::string page{};
};

/// Hears the daemon's signals, from one run of the daemon to the next. A new run counts as a change of the displays.
class SignalListener {
public:
    SignalListener(Client& client, const char* interface);
    SignalListener(const SignalListener&) = delete;
    SignalListener& operator=(const SignalListener&) = delete;

    /// Whatever the daemon sent before this reply is about an earlier message.
    void ignore_before(const MessageHandle& reply) { reply_.reset(sd_bus_message_ref(reply.get())); }

    /// Nothing at the deadline, or once `other` is ready. Signals that have already come are given first.
    std::optional<Signal> next(Time deadline = never, pollfd other = {-1, 0, 0});

private:
    void subscribe(const char* sender, const char* interface, const std::string& conditions = "");
    std::optional<Signal> decode(sd_bus_message* message);
    bool wait(Time deadline, pollfd other) const;

    sd_bus* bus_;
    std::string daemon_; // its unique name
    MessageHandle reply_;
    std::deque<MessageHandle> heard_;
    std::vector<SlotHandle> matches_;
};

} // namespace segmentd
