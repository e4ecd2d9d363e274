#include "system/log.hpp"

#include "base/strings.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <spdlog/sinks/stdout_sinks.h>
#include <spdlog/sinks/systemd_sink.h>
#include <spdlog/spdlog.h>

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

void set_up() {
    spdlog::sink_ptr sink;
    if (stderr_is_journal())
        sink = std::make_shared<spdlog::sinks::systemd_sink_st>();
    else
        sink = std::make_shared<spdlog::sinks::stderr_sink_st>();
    spdlog::set_default_logger(std::make_shared<spdlog::logger>("segmentd", std::move(sink)));
    spdlog::set_pattern("%n: %l: %v");
}

void write(Level level, std::string_view message) {
    constexpr spdlog::level::level_enum levels[] = {spdlog::level::info, spdlog::level::warn, spdlog::level::err};
    spdlog::default_logger_raw()->log(levels[static_cast<int>(level)], spdlog::string_view_t{printable(message)});
}

} // namespace segmentd::log
