#include "message/sender.hpp"

#include "client/console.hpp"
#include "message/end_waiter.hpp"
#include "message/input_lines.hpp"
#include "message/keys.hpp"
#include "message/options.hpp"
#include "message/tied_notification.hpp"
#include "message/visibility.hpp"

#include <fmt/core.h>

namespace segmentd::ctl {
namespace {

bool is_tied(const Message& message, const Invocation& invocation) {
    return invocation.has("--notify") && message.keys.contains("expire-ms") &&
           message.keys.at("expire-ms") == Value{0U};
}

bool has_end(const Message& message, const Invocation& invocation) {
    if (invocation.has("--notify"))
        return !is_tied(message, invocation) || message.whole("passes") > 0;
    return message.is_countdown() || message.whole("expire-ms") > 0;
}

/// `expire` is what the caller calls that key.
void check_ending(const Message& message, const Invocation& invocation, std::string_view expire) {
    const bool tied = is_tied(message, invocation);
    if (tied && invocation.from_input)
        throw UsageError(
            fmt::format("a notification with no end would hide the next line; give {} a time above 0", expire));
    if (invocation.has("--wait") && !has_end(message, invocation))
        throw UsageError(fmt::format("--wait has no end to wait for; give {} a time above 0", expire));
}

} // namespace

Sender::Sender(Client& client, const Invocation& invocation)
    : client_(client), invocation_(invocation), display_(client.display(invocation.arguments[0])),
      notify_(invocation.has("--notify")), wait_(invocation.has("--wait")) {
    check_message_options(invocation);
}

void Sender::send(Message message) {
    const char* expire = message.has("expire-ms") ? "expire-ms" : "--expire";
    message.keys.insert(invocation_.keys.begin(), invocation_.keys.end());
    check_ending(message, invocation_, expire);
    try {
        const std::string reason = deliver(message);
        on_its_way_ = reason.empty();
        report(reason);
    } catch (const BusError& error) {
        throw BusError(std::string{error.name()}, with_option_names(error.what(), invocation_));
    }
}

void Sender::send_all(Input& input, const std::function<void(const std::string&)>& show,
                      const std::function<void()>& after_bad) {
    unsigned bad = 0;
    if (invocation_.from_input)
        bad = for_each_piece(input, show, after_bad);
    else
        show(without_terminal_codes(invocation_.rest()));
    if (on_its_way_)
        client_.sync_patiently(display_);
    check_none_bad(bad);
}

/// Returns the reason for its end, or "" if that is not waited for.
std::string Sender::deliver(const Message& message) {
    if (is_tied(message, invocation_))
        return hold(message);
    if (wait_) {
        EndWaiter waiter{client_, display_};
        return notify_ ? waiter.notify(message) : waiter.show(message);
    }
    client_.patiently([&] { message.send(client_, display_, notify_ ? "ShowNotification" : "Show"); });
    if (notify_)
        note_if_invisible(client_, display_, message);
    return "";
}

std::string Sender::hold(const Message& message) {
    TiedNotification notification{client_, display_};
    Time start = never;
    notification.show([&] {
        const Time now = std::chrono::steady_clock::now();
        start = std::min(start, now);
        const MessageHandle reply = message.after(now - start).send(client_, display_, "ShowNotification");
        return read_basic<std::uint32_t>(reply.get(), 'u');
    });
    note_if_invisible(client_, display_, message);
    return notification.keep();
}

void Sender::report(const std::string& reason) const {
    if (reason.empty() || reason == "elapsed" || reason == "expired")
        return;
    const std::string news = fmt::format("the {} was {}{}", notify_ ? "notification" : "message", reason,
                                         reason == "lost" ? ": segmentd has started afresh without it" : "");
    if (wait_)
        throw std::runtime_error(news);
    note(news);
}

void show_content(Client& client, const Invocation& invocation, const std::string& key) {
    Sender sender{client, invocation};
    if (invocation.from_input) // or every line would be refused
        check_ending({invocation.keys}, invocation, "--expire");
    const MessageKey& content = *find_message_key(key);
    const auto show = [&](const std::string& text) {
        if (!invocation.from_input || content.type == MessageKey::text || !trim(text).empty())
            sender.send({{{key, content.parse(text)}}});
    };
    // Or the last good reading would pass for the newest.
    const auto show_dashes = [&] {
        if (content.type == MessageKey::reading)
            sender.send(Message{}.as_dashes());
    };
    InputLines lines;
    sender.send_all(lines, show, show_dashes);
}

} // namespace segmentd::ctl
