#pragma once

#include "sdbus.hpp"

#include <functional>

namespace segmentd::bus {

/// Hears from logind when the system is about to sleep, and when it has woken. Without logind it hears nothing.
class SleepWatch {
public:
    struct Listener {
        /// The sleep waits for as long as a copy of `delay` is kept, if logind has allowed that.
        std::function<void(const std::shared_ptr<void>& delay)> on_sleep;
        std::function<void()> on_wake;
    };

    SleepWatch(sd_bus* bus, Listener listener);
    SleepWatch(const SleepWatch&) = delete;
    SleepWatch& operator=(const SleepWatch&) = delete;

    /// Whether to ask logind to wait for the listener.
    void want_delay(bool wanted);

private:
    void take_lock(sd_bus_message* answer);
    void on_prepare_for_sleep(sd_bus_message* signal);

    sd_bus* bus_;
    Listener listener_;
    bool wanted_ = false;
    std::shared_ptr<FileDescriptor> lock_;
    SlotHandle request_;
    SlotHandle match_;
};

} // namespace segmentd::bus
