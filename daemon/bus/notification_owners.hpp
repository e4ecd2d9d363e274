#pragma once

#include "sdbus.hpp"

#include <functional>
#include <list>
#include <map>

namespace segmentd::bus {

/// Ties notifications to their callers: they end when the caller leaves the bus, and nobody else but root may end them.
/// It never waits for the bus.
class NotificationOwners {
public:
    NotificationOwners(sd_bus* bus, std::function<void(std::uint32_t id)> dismiss)
        : bus_(bus), dismiss_(std::move(dismiss)) {}
    NotificationOwners(const NotificationOwners&) = delete;
    NotificationOwners& operator=(const NotificationOwners&) = delete;
    /// Answers the calls that are still waiting.
    ~NotificationOwners();

    void tie(std::uint32_t id, sd_bus_message* call);
    /// Answers the call, which is later if the bus must be asked who the caller is.
    void dismiss(std::uint32_t id, sd_bus_message* call);
    /// Call when a notification has ended in some other way.
    void forget(std::uint32_t id);

private:
    /// A question to the bus about a notification's owner, or about a stranger who wants to dismiss it.
    struct Question {
        std::uint32_t id;
        MessageHandle dismissal; // the stranger's call
        SlotHandle slot;
    };

    void ask(const char* member, const std::string& name, sd_bus_message_handler_t on_answer, Question question);
    Question take_answered_question();
    void on_watching(sd_bus_message* answer);
    void on_owner_looked_up(sd_bus_message* answer);
    void on_stranger_identified(sd_bus_message* answer);
    void on_name_lost(sd_bus_message* signal);
    void end(std::uint32_t id);
    void end_those_if(const std::function<bool(const std::string& owner)>& chosen);

    sd_bus* bus_;
    std::function<void(std::uint32_t)> dismiss_;
    std::map<std::uint32_t, std::string> owners_;
    std::list<Question> questions_;
    SlotHandle match_; // only while needed, or every program that leaves the bus would wake the daemon
};

} // namespace segmentd::bus
