#include "system/files.hpp"

#include "base/handle.hpp"
#include "base/strings.hpp"

#include <array>
#include <fcntl.h>

namespace segmentd {

std::optional<std::string> read_file(const std::string& path, std::size_t limit) {
    const std::string what = "cannot read " + printable(path);
    const int opened = open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NOCTTY);
    if (opened < 0 && errno == ENOENT)
        return std::nullopt;
    const FileDescriptor file{opened, what.c_str()};

    std::string contents;
    std::array<char, 4096> block{};
    while (contents.size() <= limit) {
        const ssize_t count = read(file.get(), block.data(), std::min(block.size(), limit + 1 - contents.size()));
        if (count < 0)
            throw std::system_error(errno, std::generic_category(), what);
        if (count == 0)
            break;
        contents.append(block.data(), static_cast<std::size_t>(count));
    }
    return contents;
}

// No fsync: these files live in memory, and are of no use after a reboot.
void replace_file(const std::string& path, std::string_view contents) {
    const std::string what = "cannot write " + printable(path);
    const std::string temporary = path + ".new";
    const FileDescriptor file{open(temporary.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC | O_NOFOLLOW, 0600),
                              what.c_str()};
    const auto fail = [&] {
        const int error = errno;
        unlink(temporary.c_str());
        throw std::system_error(error, std::generic_category(), what);
    };
    while (!contents.empty()) {
        const ssize_t count = write(file.get(), contents.data(), contents.size());
        if (count < 0)
            fail();
        contents.remove_prefix(static_cast<std::size_t>(count));
    }
    if (rename(temporary.c_str(), path.c_str()) != 0)
        fail();
}

} // namespace segmentd
