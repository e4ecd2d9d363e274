#include "bus/notification_owners.hpp"

#include "bus/handlers.hpp"

#include <vector>

namespace segmentd::bus {
namespace {

constexpr const char* bus_driver = "org.freedesktop.DBus";
constexpr const char* names_lost = "type='signal',sender='org.freedesktop.DBus',interface='org.freedesktop.DBus',"
                                   "member='NameOwnerChanged',arg2=''";

std::string sender_of(sd_bus_message* message) {
    const char* sender = sd_bus_message_get_sender(message);
    return sender != nullptr ? sender : "";
}

bool is_error(sd_bus_message* answer) {
    return sd_bus_message_is_method_error(answer, nullptr) != 0;
}

} // namespace

// Tied notifications end with their display's object, so each of these callers has got what it asked for.
NotificationOwners::~NotificationOwners() {
    for (const Question& question : questions_)
        if (question.dismissal)
            sd_bus_reply_method_return(question.dismissal.get(), "");
}

void NotificationOwners::tie(std::uint32_t id, sd_bus_message* call) {
    try {
        owners_[id] = sender_of(call);
        if (!match_) {
            match_ = acquire<SlotHandle>("cannot watch the caller", [&](auto slot) {
                return sd_bus_add_match_async(bus_, slot, names_lost, observer<&NotificationOwners::on_name_lost>,
                                              method<&NotificationOwners::on_watching>, this);
            });
        }
        // The caller may have left already. The bus answers in order, so a later leaving meets the match.
        ask("NameHasOwner", sender_of(call), method<&NotificationOwners::on_owner_looked_up>, {id, {}, {}});
    } catch (...) {
        end(id);
        throw;
    }
}

void NotificationOwners::dismiss(std::uint32_t id, sd_bus_message* call) {
    const auto tied = owners_.find(id);
    if (tied == owners_.end() || tied->second == sender_of(call)) {
        end(id);
        reply(call);
        return;
    }
    ask("GetConnectionUnixUser", sender_of(call), method<&NotificationOwners::on_stranger_identified>,
        {id, MessageHandle{sd_bus_message_ref(call)}, {}});
}

void NotificationOwners::forget(std::uint32_t id) {
    owners_.erase(id);
    if (owners_.empty())
        match_.reset();
}

void NotificationOwners::ask(const char* member, const std::string& name, sd_bus_message_handler_t on_answer,
                             Question question) {
    question.slot = acquire<SlotHandle>("cannot ask the bus about the caller", [&](auto slot) {
        return sd_bus_call_method_async(bus_, slot, bus_driver, "/org/freedesktop/DBus", bus_driver, member, on_answer,
                                        this, "s", name.c_str());
    });
    questions_.push_back(std::move(question));
}

NotificationOwners::Question NotificationOwners::take_answered_question() {
    const sd_bus_slot* answered = sd_bus_get_current_slot(bus_);
    const auto found =
        std::ranges::find_if(questions_, [&](const Question& question) { return question.slot.get() == answered; });
    Question question = std::move(*found);
    questions_.erase(found);
    return question;
}

// With no match, a notification would outlast its caller.
void NotificationOwners::on_watching(sd_bus_message* answer) {
    if (is_error(answer))
        end_those_if([](const std::string& /*any*/) { return true; });
}

void NotificationOwners::on_owner_looked_up(sd_bus_message* answer) {
    const Question question = take_answered_question();
    if (is_error(answer) || read_basic<int>(answer, 'b') == 0)
        end(question.id);
}

// A caller that has gone cannot be told anything, so the results of the replies do not matter.
void NotificationOwners::on_stranger_identified(sd_bus_message* answer) {
    const Question question = take_answered_question();
    const bool is_root = !is_error(answer) && read_basic<std::uint32_t>(answer, 'u') == 0;
    const auto tied = owners_.find(question.id);
    if (tied != owners_.end() && !is_root) {
        sd_bus_reply_method_errorf(question.dismissal.get(), SD_BUS_ERROR_ACCESS_DENIED,
                                   "notification %u belongs to %s; only that caller or root may dismiss it",
                                   question.id, tied->second.c_str());
        return;
    }
    end(question.id);
    sd_bus_reply_method_return(question.dismissal.get(), "");
}

void NotificationOwners::on_name_lost(sd_bus_message* signal) {
    // sd-bus cannot check a well-known sender, and any client can send a signal of this name straight to us.
    if (sender_of(signal) != bus_driver)
        return;
    const auto* name = read_basic<const char*>(signal, 's');
    end_those_if([&](const std::string& owner) { return owner == name; });
}

void NotificationOwners::end(std::uint32_t id) {
    forget(id);
    dismiss_(id);
}

void NotificationOwners::end_those_if(const std::function<bool(const std::string& owner)>& chosen) {
    std::vector<std::uint32_t> ids;
    for (const auto& [id, owner] : owners_)
        if (chosen(owner))
            ids.push_back(id);
    for (const std::uint32_t id : ids)
        end(id);
}

} // namespace segmentd::bus
