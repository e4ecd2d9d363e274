#pragma once

#include "system/event_loop.hpp"

namespace segmentd::state {

/// Saves one thing when it has changed, and again and again for as long as that fails.
class Saver {
public:
    /// `save` returns whether it worked.
    Saver(EventLoop& loop, std::function<bool()> save) : save_(std::move(save)), timer_(loop, [this] { flush(); }) {}

    void note_change() { unsaved_ = true; }
    /// As flush(), but a flood of changes does not hurry the next try after a failure.
    void flush_unless_failing();
    void save_now();
    /// Saves at once if there is anything to save.
    void flush();
    /// With no next try.
    void save_once() const { save_(); }

private:
    std::function<bool()> save_;
    Timer timer_;
    bool unsaved_ = false;
    bool failing_ = false;
};

} // namespace segmentd::state
