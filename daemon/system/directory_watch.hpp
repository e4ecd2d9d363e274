#pragma once

#include "system/event_loop.hpp"

#include <string>

namespace segmentd {

/// Calls back when a file in the directory has been written, replaced or given other permissions.
class DirectoryWatch {
public:
    /// Throws std::system_error.
    DirectoryWatch(EventLoop& loop, const std::string& path, const EventSource::Callback& on_change);

private:
    FileDescriptor fd_;
    ReadWatch watch_;
};

/// Reads a non-blocking descriptor until it is empty.
void discard_input(int fd);

} // namespace segmentd
