#pragma once

#include <cerrno>
#include <memory>
#include <system_error>
#include <unistd.h>

namespace segmentd {

template <auto release>
struct Releaser {
    template <typename T>
    void operator()(T* handle) const {
        release(handle);
    }
};

/// Owns a C library's object, and frees it with `release`.
template <typename T, auto release>
using Handle = std::unique_ptr<T, Releaser<release>>;

class FileDescriptor {
public:
    /// Takes the result of the call that was to make the descriptor, and throws if that failed.
    FileDescriptor(int result, const char* what) : fd_(result) {
        if (result < 0)
            throw std::system_error(errno, std::generic_category(), what);
    }
    FileDescriptor(const FileDescriptor&) = delete;
    FileDescriptor& operator=(const FileDescriptor&) = delete;
    ~FileDescriptor() { close(fd_); }

    int get() const { return fd_; }

private:
    int fd_;
};

} // namespace segmentd
