#include "bus/sleep_watch.hpp"

#include "bus/handlers.hpp"

#include <fcntl.h>

#include <spdlog/spdlog.h>

namespace segmentd::bus {
namespace {

constexpr const char* logind_name = "org.freedesktop.login1";
constexpr const char* logind_path = "/org/freedesktop/login1";
constexpr const char* logind_interface = "org.freedesktop.login1.Manager";

} // namespace

SleepWatch::SleepWatch(sd_bus* bus, Listener listener)
    : bus_(bus), listener_(std::move(listener)), match_(acquire<SlotHandle>("cannot watch the bus", [&](auto slot) {
          return sd_bus_match_signal(bus, slot, logind_name, logind_path, logind_interface, "PrepareForSleep",
                                     observer<&SleepWatch::on_prepare_for_sleep>, this);
      })) {}

void SleepWatch::want_delay(bool wanted) {
    wanted_ = wanted;
    if (!wanted) {
        request_.reset();
        lock_.reset();
    } else if (!lock_ && !request_) {
        request_ = acquire<SlotHandle>("cannot call logind", [&](auto slot) {
            return sd_bus_call_method_async(bus_, slot, logind_name, logind_path, logind_interface, "Inhibit",
                                            observer<&SleepWatch::take_lock>, this, "ssss", "sleep", "segmentd",
                                            "A scanned display must go dark first", "delay");
        });
    }
}

// A refusal is no cause for a warning: most boards never sleep, and the signal comes all the same.
void SleepWatch::take_lock(sd_bus_message* answer) {
    request_.reset();
    if (const sd_bus_error* refusal = sd_bus_message_get_error(answer)) {
        spdlog::debug("a suspend will not wait for the displays: {}", refusal->name);
        return;
    }
    // The message closes its own descriptor, so the lock needs a copy.
    const int borrowed = read_basic<int>(answer, 'h');
    lock_ = std::make_shared<FileDescriptor>(fcntl(borrowed, F_DUPFD_CLOEXEC, 3), "logind");
}

void SleepWatch::on_prepare_for_sleep(sd_bus_message* signal) {
    // Any client can send a signal straight to us. Only for a broadcast has the bus checked the sender.
    if (sd_bus_message_get_destination(signal) != nullptr)
        return;
    const bool going_to_sleep = read_basic<int>(signal, 'b') != 0;
    if (going_to_sleep) {
        spdlog::debug("the system is about to sleep");
        request_.reset();
        listener_.on_sleep(lock_);
        lock_.reset();
    } else {
        spdlog::debug("the system has woken");
        listener_.on_wake();
        want_delay(wanted_);
    }
}

} // namespace segmentd::bus
