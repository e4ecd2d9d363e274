#include "system/log.hpp"

#include "base/strings.hpp"

#include <cstdlib>
#include <sys/stat.h>
#include <unistd.h>

#include <systemd/sd-daemon.h>

namespace segmentd::log {
namespace {

// The variable alone is not enough: a terminal started by systemd passes it on.
bool stderr_is_journal() {
    const char* stream = std::getenv("JOURNAL_STREAM");
    struct stat status {};
    return stream != nullptr && fstat(STDERR_FILENO, &status) == 0 &&
           fmt::format("{}:{}", status.st_dev, status.st_ino) == stream;
}

} // namespace

// Not the journal's own protocol: that finds the unit through the sender's pid, and so loses a last message before
// exit.
void write(Level level, std::string_view message) {
    constexpr const char* for_journal[] = {SD_INFO, SD_WARNING, SD_ERR};
    constexpr const char* for_people[] = {"segmentd: info: ", "segmentd: warning: ", "segmentd: error: "};
    static const bool journal = stderr_is_journal();
    std::fputs(((journal ? for_journal : for_people)[static_cast<int>(level)] + printable(message) + '\n').c_str(),
               stderr);
}

} // namespace segmentd::log
