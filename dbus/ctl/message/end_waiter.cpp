// A daemon that was stopped, or killed before it had saved, has lost the message and will never signal its end.
// So whenever the daemon or the display has been replaced, the properties must say that the message is still there.

#include "message/end_waiter.hpp"

#include "names.hpp"
#include "values.hpp"

namespace segmentd::ctl {
namespace {

using std::chrono::steady_clock;

constexpr Duration slack = 2s;

/// Whether the digits show `message`, which first read `first_text`. The interface tells no more than the text.
bool is_showing(const Message& message, const std::string& first_text, const std::string& text) {
    for (const char* key : {"countdown-ms", "stopwatch-ms"}) {
        if (message.has(key)) {
            const auto reading = read_time(text);
            const Duration precision = text.find('h') != std::string::npos ? 1min : 1s;
            return reading && std::chrono::abs(Duration{*reading} - message.whole(key) * 1ms) <= precision + slack;
        }
    }
    return message.has("clock") ? !text.empty() : text == first_text;
}

} // namespace

EndWaiter::EndWaiter(Client& client, DisplayInfo display)
    : client_(client), display_(std::move(display)), listener_(client, display_interface) {
    client.never_start_daemon();
}

DisplayInfo EndWaiter::look() {
    return client_.patiently([&] { return client_.display(display_.name); });
}

/// `verdict` gives the reason if the message is no longer there, and otherwise "".
template <typename Verdict>
std::string EndWaiter::wait(const MessageHandle& reply, std::uint32_t id, Time overdue, Verdict verdict) {
    listener_.ignore_before(reply);
    client_.sync_patiently(display_);
    std::string reason;
    for (;;) {
        // Even with a verdict, the signal may be just behind it.
        const auto signal = listener_.next(reason.empty() ? overdue : steady_clock::now() + 250ms);
        if (signal && signal->kind == Signal::finished) {
            if (signal->number == id && signal->path == display_path(display_.name))
                return signal->text;
        } else if (reason.empty()) {
            reason = verdict(look());
            if (!signal && reason.empty())
                reason = "lost";
        } else if (!signal) {
            return reason;
        }
    }
}

std::string EndWaiter::show(const Message& message) {
    const MessageHandle reply = client_.patiently([&] { return message.send(client_, display_, "Show"); });
    const Time start = steady_clock::now();
    const Time elapses = message.has("countdown-ms") ? start + message.whole("countdown-ms") * 1ms : never;
    const Time expires = message.whole("expire-ms") > 0 ? start + message.whole("expire-ms") * 1ms : never;
    const std::string first_text = look().text;
    return wait(reply, 0, std::min(elapses, expires) + slack, [&](const DisplayInfo& display) {
        const Time now = steady_clock::now();
        if (!is_showing(message.after(now - start), first_text, display.text))
            return "lost";
        return now >= elapses ? "elapsed" : "";
    });
}

std::string EndWaiter::notify(const Message& message) {
    const MessageHandle reply = client_.patiently([&] { return message.send(client_, display_, "ShowNotification"); });
    const auto id = read_basic<std::uint32_t>(reply.get(), 'u');
    return wait(reply, id, never,
                [&](const DisplayInfo& display) { return display.has_notification(id) ? "" : "lost"; });
}

} // namespace segmentd::ctl
