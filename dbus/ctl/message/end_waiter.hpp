#pragma once

#include "client/signal_listener.hpp"
#include "message/message.hpp"

#include <functional>

namespace segmentd::ctl {

/// Shows messages, and waits for the end of each. Both functions return the reason that the daemon gave, or "lost".
class EndWaiter {
public:
    EndWaiter(Client& client, DisplayInfo display);

    std::string show(const Message& message);
    std::string notify(const Message& message);

private:
    std::string wait(const MessageHandle& reply, Time overdue, const std::function<bool(const Signal&)>& is_its_end,
                     const std::function<bool(const DisplayInfo&)>& is_there);
    DisplayInfo look();

    Client& client_;
    DisplayInfo display_;
    SignalListener listener_;
};

} // namespace segmentd::ctl
