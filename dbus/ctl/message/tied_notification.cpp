#include "message/tied_notification.hpp"

#include "client/console.hpp"
#include "names.hpp"

#include <utility>

namespace segmentd::ctl {

TiedNotification::TiedNotification(Client& client, DisplayInfo display)
    : client_(client), display_(std::move(display)), listener_(client, display_interface) {
    client.never_start_daemon();
}

void TiedNotification::show(Show call) {
    show_ = std::move(call);
    // The new one comes first, so that what lies beneath never shows between them.
    const std::uint32_t before = id_;
    id_ = client_.patiently(show_);
    dismiss(before);
    client_.sync_patiently(display_);
}

void TiedNotification::light(const Levels& levels) {
    show([this, levels] { return client_.test_leds(display_, levels); });
}

void TiedNotification::remove() {
    dismiss(id_);
    id_ = 0;
    client_.sync_patiently(display_);
}

void TiedNotification::dismiss(std::uint32_t id) {
    if (id != 0)
        client_.patiently([&] { client_.call(display_, "Dismiss", "u", id); });
}

bool TiedNotification::is_showing() {
    const DisplayInfo now = client_.patiently([&] { return client_.display(display_.name); });
    return now.has_notification(id_);
}

std::string TiedNotification::hold(Time deadline, pollfd other) {
    while (const auto signal = listener_.next(deadline, other)) {
        if (signal->kind == Signal::finished) {
            if (signal->number == id_ && signal->text != "dropped")
                return signal->text;
        } else if (signal->kind != Signal::message_finished && !is_showing()) {
            note("a restart or a reload has dropped the notification; showing it again");
            // Not through show(): a display that fails for now must not end an alarm.
            id_ = client_.patiently(show_);
            return "dropped";
        }
    }
    return "";
}

std::string TiedNotification::keep(Time deadline) {
    std::string reason = hold(deadline);
    while (reason == "dropped")
        reason = hold(deadline);
    return reason;
}

} // namespace segmentd::ctl
