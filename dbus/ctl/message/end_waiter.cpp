// A daemon that was stopped, or killed before it had saved, has lost the message and will never signal its end.
// So whenever the daemon or the display has been replaced, the properties must say that the message is still there.

#include "message/end_waiter.hpp"

#include "base/strings.hpp"
#include "message/visibility.hpp"
#include "names.hpp"

namespace segmentd::ctl {
namespace {

using std::chrono::steady_clock;

/// Whether `listed`, from the property Messages, is in the place of `sent` and has the same end to come.
bool is_same_message(const Message& sent, const Message& listed) {
    return sent.text("field") == listed.text("field") && sent.text("page") == listed.text("page") &&
           sent.has("countdown-ms") == listed.has("countdown-ms") &&
           sent.whole("countdown-ms") == listed.whole("countdown-ms") &&
           sent.text("countdown-to") == listed.text("countdown-to") &&
           sent.whole("expire-ms") == listed.whole("expire-ms");
}

bool has_run_out(const DisplayInfo& display, const Message& countdown) {
    const TimerInfo at_zero{0, countdown.text("field"), countdown.text("page"), 0, false};
    return std::ranges::count(display.timers, at_zero) > 0;
}

} // namespace

EndWaiter::EndWaiter(Client& client, DisplayInfo display)
    : client_(client), display_(std::move(display)), listener_(client, display_interface) {
    client.never_start_daemon();
}

DisplayInfo EndWaiter::look() {
    return client_.patiently([&] { return client_.display(display_.name); });
}

std::string EndWaiter::wait(const MessageHandle& reply, Time overdue,
                            const std::function<bool(const Signal&)>& is_its_end,
                            const std::function<bool(const DisplayInfo&)>& is_there) {
    listener_.ignore_before(reply);
    client_.sync_patiently(display_);
    bool given_up = false;
    for (;;) {
        const auto signal = listener_.next(overdue);
        if (!signal && given_up)
            return "lost";
        if (!signal || signal->kind == Signal::daemon_left || signal->kind == Signal::displays_changed) {
            const DisplayInfo display = look();
            given_up = given_up || !signal || !is_there(display);
            if (given_up) // if it has ended meanwhile, the signal is just behind the answer
                overdue = steady_clock::now() + 250ms;
        } else if (signal->path == display_path(display_.name) && is_its_end(*signal)) {
            return signal->text;
        }
    }
}

std::string EndWaiter::show(const Message& message) {
    const MessageHandle reply = client_.patiently([&] { return message.send(client_, display_, "Show"); });
    const auto is_its_end = [&](const Signal& signal) {
        return signal.kind == Signal::message_finished && signal.field == message.text("field") &&
               signal.page == message.text("page");
    };
    const auto is_there = [&](const DisplayInfo& display) {
        return std::ranges::any_of(display.messages,
                                   [&](const Dictionary& keys) { return is_same_message(message, {keys}); });
    };

    // No end is signalled for a countdown from 0 or to a date that has passed, or for empty text that has only removed
    // its page.
    const bool is_empty = message.has("text") && without_newline(message.text("text")).empty();
    const bool starts_at_zero = message.has("countdown-ms") && message.whole("countdown-ms") == 0;
    const bool date_has_passed = message.has("countdown-to") && has_run_out(look(), message);
    if (starts_at_zero || date_has_passed || (is_empty && !is_there(look()))) {
        client_.sync_patiently(display_);
        return "elapsed";
    }
    // A countdown may be paused, so only expiry has a time that is known.
    const Duration expiry = message.whole("expire-ms") * 1ms;
    return wait(reply, expiry > 0ms ? steady_clock::now() + expiry + 2s : never, is_its_end, is_there);
}

std::string EndWaiter::notify(const Message& message) {
    const MessageHandle reply = client_.patiently([&] { return message.send(client_, display_, "ShowNotification"); });
    const auto id = read_basic<std::uint32_t>(reply.get(), 'u');
    note_if_invisible(client_, display_, message);
    const auto is_its_end = [id](const Signal& signal) {
        return signal.kind == Signal::finished && signal.number == id;
    };
    return wait(reply, never, is_its_end, [id](const DisplayInfo& display) { return display.has_notification(id); });
}

} // namespace segmentd::ctl
