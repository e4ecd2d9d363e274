#pragma once

#include "system/event_loop.hpp"

#include <optional>

namespace segmentd {

/// Calls back when the date is set or the time zone is changed.
class TimeWatch {
public:
    TimeWatch(EventLoop& loop, const EventSource::Callback& on_change);

private:
    void arm() const;

    FileDescriptor clock_fd_;
    ReadWatch clock_watch_;
    std::optional<FileDescriptor> zone_fd_;
    std::optional<ReadWatch> zone_watch_;
};

} // namespace segmentd
