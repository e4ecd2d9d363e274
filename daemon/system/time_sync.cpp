#include "system/time_sync.hpp"

#include "system/files.hpp"

#include <unistd.h>
#include <utility>

#include <spdlog/spdlog.h>

namespace segmentd {
namespace {

constexpr const char* timesyncd_note = "/run/systemd/timesync/synchronized";
constexpr Duration asking_period = 2s;

} // namespace

TimeSync::TimeSync(EventLoop& loop, std::string note_path)
    : loop_(loop), note_path_(std::move(note_path)), timer_(loop, [this] { end_round(); }) {}

bool TimeSync::is_synced() {
    if (synced_ || asking_)
        return synced_;
    // After some hours with no server, the kernel calls the time unsynchronised again. These files stay.
    synced_ = access(timesyncd_note, F_OK) == 0 || access(note_path_.c_str(), F_OK) == 0;
    if (synced_)
        timer_.set(steady_now());
    else
        ask();
    return synced_;
}

void TimeSync::ask() {
    asking_ = true;
    const auto handler = [](sd_bus_message* answer, void* self, sd_bus_error* /*error*/) {
        static_cast<TimeSync*>(self)->take_answer(answer);
        return 0;
    };
    try {
        if (!bus_ || sd_bus_is_open(bus_.get()) <= 0) {
            bus_ = open_bus(false);
            check(sd_bus_attach_event(bus_.get(), loop_.get(), SD_EVENT_PRIORITY_NORMAL));
        }
        call_ = acquire<SlotHandle>("D-Bus", [&](auto slot) {
            return sd_bus_call_method_async(bus_.get(), slot, "org.freedesktop.timedate1", "/org/freedesktop/timedate1",
                                            "org.freedesktop.DBus.Properties", "Get", handler, this, "ss",
                                            "org.freedesktop.timedate1", "NTPSynchronized");
        });
    } catch (const std::system_error& error) {
        give_up(error.what());
    }
}

void TimeSync::take_answer(sd_bus_message* answer) {
    int synced = 0;
    if (const sd_bus_error* error = sd_bus_message_get_error(answer)) {
        give_up(error->message != nullptr ? error->message : error->name);
    } else if (sd_bus_message_read(answer, "v", "b", &synced) < 0) {
        give_up("its answer is not a boolean");
    } else {
        synced_ = synced != 0;
        timer_.set(steady_now() + (synced_ ? 0s : asking_period));
    }
}

void TimeSync::give_up(const std::string& reason) {
    if (!warned_)
        spdlog::warn("cannot ask systemd-timedated whether the time is synchronised: {}; until-synced goes on showing",
                     reason);
    warned_ = true;
    timer_.set(steady_now() + asking_period);
}

void TimeSync::end_round() {
    asking_ = false;
    call_.reset();
    if (synced_ && !note_path_.empty()) {
        try {
            replace_file(note_path_, "");
        } catch (const std::system_error& error) {
            spdlog::debug("{}", error.what());
        }
    }
    if (listener_)
        listener_();
    if (!asking_)
        bus_.reset();
}

} // namespace segmentd
