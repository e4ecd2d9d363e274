#pragma once

#include "command.hpp"
#include "message/message.hpp"

#include <functional>

namespace segmentd::ctl {

/// Shows messages on the command's display, in the way that its options ask for.
class Sender {
public:
    Sender(Client& client, const Invocation& invocation);

    /// With the keys that the options set, unless it has them already.
    void send(Message message);
    /// Gives `show` the rest of the arguments, or with "-" each line of standard input, and then waits for the wire.
    /// One bad line must not end a pipeline that is meant to run for ever, so it fails only at the end.
    void send_all(const std::function<void(const std::string&)>& show);

private:
    std::string deliver(const Message& message);
    std::string hold(const Message& message);
    void report(const std::string& reason) const;

    Client& client_;
    const Invocation& invocation_;
    DisplayInfo display_;
    bool notify_;
    bool wait_;
    bool on_its_way_ = true; // false once the last message is known to have ended
};

/// For a command whose messages all have this key as their content.
void show_content(Client& client, const Invocation& invocation, const std::string& key);

} // namespace segmentd::ctl
