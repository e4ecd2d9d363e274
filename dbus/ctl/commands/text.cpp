// The commands that put a message on the digits.

#include "client/console.hpp"
#include "commands/commands.hpp"
#include "message/end_waiter.hpp"
#include "message/tied_notification.hpp"

#include <iostream>

#include <fmt/core.h>

namespace segmentd::ctl {
namespace {

bool is_tied(const Invocation& invocation) {
    return invocation.notify && invocation.message.has("expire-ms") && invocation.message.whole("expire-ms") == 0;
}

void check_options(const Invocation& invocation, bool counts_down) {
    const Message& message = invocation.message;
    for (const char* key : {"priority", "passes", "tag"})
        if (message.has(key) && !invocation.notify)
            throw UsageError(fmt::format("--{} is for notifications; add --notify", key));
    if (is_tied(invocation) && invocation.from_input)
        throw UsageError("a notification with no end would hide the next line; give --expire a time above 0");
    const bool ends = invocation.notify ? !is_tied(invocation) || message.whole("passes") > 0
                                        : counts_down || message.whole("expire-ms") > 0;
    if (invocation.wait && !ends)
        throw UsageError("--wait has no end to wait for; give --expire a time above 0");
}

/// Shows messages on one display, in the way that the options ask for.
class Sender {
public:
    Sender(Client& client, const Invocation& invocation)
        : client_(client), invocation_(invocation), display_(client.display(invocation.arguments[0])) {}

    void send(const Message& message) {
        if (is_tied(invocation_)) {
            report(hold(message));
        } else if (invocation_.wait) {
            EndWaiter waiter{client_, display_};
            report(invocation_.notify ? waiter.notify(message) : waiter.show(message));
        } else {
            client_.patiently(
                [&] { message.send(client_, display_, invocation_.notify ? "ShowNotification" : "Show"); });
        }
    }

    /// Waits for the wire, so that a failed display is reported.
    void finish() {
        if (!invocation_.wait && !is_tied(invocation_))
            client_.sync_patiently(display_);
    }

private:
    std::string hold(const Message& message) {
        TiedNotification notification{client_, display_};
        Time start = never;
        notification.show([&] {
            const Time now = std::chrono::steady_clock::now();
            start = std::min(start, now);
            return read_basic<std::uint32_t>(
                message.after(now - start).send(client_, display_, "ShowNotification").get(), 'u');
        });
        return notification.keep();
    }

    void report(const std::string& reason) const {
        if (reason == "elapsed" || reason == "expired")
            return;
        const std::string news = fmt::format("the {} was {}{}", invocation_.notify ? "notification" : "message", reason,
                                             reason == "lost" ? ": segmentd has started afresh without it" : "");
        if (invocation_.wait)
            throw std::runtime_error(news);
        note(news);
    }

    Client& client_;
    const Invocation& invocation_;
    DisplayInfo display_;
};

/// The content is the command's second argument, or `fallback`, or with "-" each line of standard input.
void show(Client& client, const Invocation& invocation, const std::string& key,
          MessageValue (*parse)(const std::string&), const std::string& fallback = "") {
    check_options(invocation, key == "countdown-ms");
    Sender sender{client, invocation};
    const auto send = [&](const std::string& content) {
        Message message = invocation.message;
        message.keys[key] = parse(content);
        sender.send(message);
    };
    unsigned skipped = 0;
    if (invocation.from_input) {
        // One bad reading must not end a pipeline that is meant to run for ever.
        for (std::string line; std::getline(std::cin, line);) {
            try {
                send(line.ends_with('\r') ? line.substr(0, line.size() - 1) : line);
            } catch (const UsageError& error) {
                note(error.what());
                ++skipped;
            }
        }
    } else {
        send(invocation.arguments.size() > 1 ? invocation.arguments[1] : fallback);
    }
    sender.finish();
    if (skipped > 0)
        throw std::runtime_error(fmt::format("{} line(s) could not be shown", skipped));
}

} // namespace

void text(Client& client, const Invocation& invocation) {
    show(client, invocation, "text", text_value);
}

void number(Client& client, const Invocation& invocation) {
    show(client, invocation, "number", [](const std::string& text) { return MessageValue{parse_number(text)}; });
}

void clock(Client& client, const Invocation& invocation) {
    show(client, invocation, "clock", text_value);
}

void countdown(Client& client, const Invocation& invocation) {
    show(client, invocation, "countdown-ms", time_value);
}

void stopwatch(Client& client, const Invocation& invocation) {
    show(client, invocation, "stopwatch-ms", time_value, "0");
}

void notify(Client& client, const Invocation& invocation) {
    Invocation as_text = invocation;
    as_text.notify = true;
    if (!invocation.time.empty() && !as_text.message.keys.emplace("expire-ms", time_value(invocation.time)).second)
        throw UsageError("--time and --expire mean the same here; give only one");
    text(client, as_text);
}

void dismiss(Client& client, const Invocation& invocation) {
    const DisplayInfo display = client.display(invocation.arguments[0]);
    // From the top, since one that is somebody else's ends the attempt.
    for (auto id = display.notifications.rbegin(); id != display.notifications.rend(); ++id)
        client.call(display, "Dismiss", "u", *id);
    if (!display.notifications.empty())
        client.call(display, "Sync");
}

} // namespace segmentd::ctl
