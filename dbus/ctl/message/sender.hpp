#pragma once

#include "command.hpp"
#include "message/input.hpp"
#include "message/message.hpp"

#include <functional>

namespace segmentd::ctl {

/// Shows messages on the command's display, in the way that its options ask for.
class Sender {
public:
    Sender(Client& client, const Invocation& invocation);

    /// With the keys that the options set, unless it has them already.
    void send(Message message);
    /// Gives `show` the rest of the arguments, or with "-" each piece of the input as for_each_piece() does, and then
    /// waits for the wire.
    void send_all(Input& input, const std::function<void(const std::string&)>& show,
                  const std::function<void()>& after_bad = {});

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
