#pragma once

#include "client/signal_listener.hpp"
#include "message/message.hpp"

namespace segmentd::ctl {

/// Shows messages, and waits for the end of each. Both functions return the reason that Finished gave, or "lost".
class EndWaiter {
public:
    EndWaiter(Client& client, DisplayInfo display);

    std::string show(const Message& message);
    std::string notify(const Message& message);

private:
    template <typename Verdict>
    std::string wait(const MessageHandle& reply, std::uint32_t id, Time overdue, Verdict verdict);
    DisplayInfo look();

    Client& client_;
    DisplayInfo display_;
    SignalListener listener_;
};

} // namespace segmentd::ctl
