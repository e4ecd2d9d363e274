#pragma once

#include "sdbus.hpp"
#include "system/event_loop.hpp"

namespace segmentd {

/// Finds out whether the system's time has been synchronised in this boot. The sandbox forbids asking the kernel, and
/// timedated sends no signal, so that is asked again and again: but only while somebody wants to know.
class TimeSync {
public:
    /// `note_path` is a file in which to keep the answer for the next run, or "".
    TimeSync(EventLoop& loop, std::string note_path);

    /// The listener is called when is_synced() is worth asking again.
    void listen(EventSource::Callback listener) { listener_ = std::move(listener); }
    /// Does not wait: if the answer is no, the listener hears when it may have changed.
    bool is_synced();

private:
    void ask();
    void take_answer(sd_bus_message* answer);
    void give_up(const std::string& reason);
    void end_round();

    EventLoop& loop_;
    std::string note_path_;
    EventSource::Callback listener_;
    Timer timer_;
    bool synced_ = false;
    bool asking_ = false;
    bool warned_ = false;
    BusHandle bus_; // the system's, even with --user
    SlotHandle call_;
};

} // namespace segmentd
