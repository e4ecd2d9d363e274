#include "system/directory_watch.hpp"

#include <array>
#include <sys/inotify.h>

namespace segmentd {

void discard_input(int fd) {
    std::array<char, 4096> buffer{};
    ssize_t count = 0;
    do {
        count = read(fd, buffer.data(), buffer.size());
    } while (count > 0);
}

DirectoryWatch::DirectoryWatch(EventLoop& loop, const std::string& path, const EventSource::Callback& on_change)
    : fd_(inotify_init1(IN_CLOEXEC | IN_NONBLOCK), "inotify"), watch_(loop, fd_.get(), [this, on_change] {
          discard_input(fd_.get());
          on_change();
      }) {
    if (inotify_add_watch(fd_.get(), path.c_str(), IN_CREATE | IN_MOVED_TO | IN_CLOSE_WRITE | IN_ATTRIB) < 0)
        throw std::system_error(errno, std::generic_category(), "inotify");
}

} // namespace segmentd
