#pragma once

#include "system/directory_watch.hpp"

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
    std::optional<DirectoryWatch> zone_watch_;
};

} // namespace segmentd
