#include "message/sender.hpp"

#include "base/strings.hpp"
#include "client/console.hpp"
#include "message/end_waiter.hpp"
#include "message/input_lines.hpp"
#include "message/options.hpp"
#include "message/tied_notification.hpp"

#include <fmt/core.h>

namespace segmentd::ctl {
namespace {

bool is_tied(const Invocation& invocation) {
    return invocation.has("--notify") && Message{invocation.keys}.has("expire-ms") &&
           Message{invocation.keys}.whole("expire-ms") == 0;
}

void check_options(const Invocation& invocation, bool counts_down) {
    const Message message{invocation.keys};
    for (const char* key : {"priority", "passes", "tag"})
        if (message.has(key) && !invocation.has("--notify"))
            throw UsageError(fmt::format("--{} is for notifications; add --notify", key));
    if (is_tied(invocation) && invocation.from_input)
        throw UsageError("a notification with no end would hide the next line; give --expire a time above 0");
    const bool ends = invocation.has("--notify") ? !is_tied(invocation) || message.whole("passes") > 0
                                                 : counts_down || message.whole("expire-ms") > 0;
    if (invocation.has("--wait") && !ends)
        throw UsageError("--wait has no end to wait for; give --expire a time above 0");
}

/// Shows messages on one display, in the way that the options ask for.
class Sender {
public:
    Sender(Client& client, const Invocation& invocation)
        : client_(client), invocation_(invocation), display_(client.display(invocation.arguments[0])) {}

    void send(const Message& message) {
        try {
            deliver(message);
        } catch (const BusError& error) {
            throw BusError(std::string{error.name()}, with_option_names(error.what(), invocation_));
        }
    }

    /// Waits for the wire, so that a failed display is reported.
    void finish(unsigned skipped_lines) {
        if (!invocation_.has("--wait") && !is_tied(invocation_))
            client_.sync_patiently(display_);
        if (skipped_lines > 0)
            throw std::runtime_error(fmt::format("{} line(s) could not be shown", skipped_lines));
    }

private:
    void deliver(const Message& message) {
        if (is_tied(invocation_)) {
            report(hold(message));
        } else if (invocation_.has("--wait")) {
            EndWaiter waiter{client_, display_};
            report(invocation_.has("--notify") ? waiter.notify(message) : waiter.show(message));
        } else {
            client_.patiently(
                [&] { message.send(client_, display_, invocation_.has("--notify") ? "ShowNotification" : "Show"); });
        }
    }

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
        const std::string news =
            fmt::format("the {} was {}{}", invocation_.has("--notify") ? "notification" : "message", reason,
                        reason == "lost" ? ": segmentd has started afresh without it" : "");
        if (invocation_.has("--wait"))
            throw std::runtime_error(news);
        note(news);
    }

    Client& client_;
    const Invocation& invocation_;
    DisplayInfo display_;
};

/// One bad line must not end a pipeline that is meant to run for ever, so it is only reported. Returns how many were.
unsigned for_each_line(const std::function<void(const std::string&)>& show) {
    InputLines lines;
    for (unsigned skipped = 0;; ++skipped) {
        try {
            while (const auto line = lines.next())
                show(*line);
            return skipped;
        } catch (const UsageError& error) {
            note(fmt::format("line {}: {}", lines.number(), error.what()));
        } catch (const BusError& error) {
            if (error.name() != SD_BUS_ERROR_LIMITS_EXCEEDED)
                throw;
            note(fmt::format("line {}: {}", lines.number(), error.what()));
        }
    }
}

} // namespace

void show_content(Client& client, const Invocation& invocation, const std::string& key,
                  Value (*parse)(const std::string&), const std::string& fallback) {
    check_options(invocation, key == "countdown-ms");
    Sender sender{client, invocation};
    const auto send = [&](const std::string& content) {
        Message message{invocation.keys};
        message.keys[key] = parse(content);
        sender.send(message);
    };
    unsigned skipped = 0;
    if (invocation.from_input)
        skipped = for_each_line([&](const std::string& line) {
            if (key == "text" || !trim(line).empty())
                send(line);
        });
    else
        send(invocation.arguments.size() > 1 ? without_terminal_codes(invocation.rest()) : fallback);
    sender.finish(skipped);
}

} // namespace segmentd::ctl
