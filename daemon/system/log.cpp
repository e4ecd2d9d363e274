#include "system/log.hpp"

#include "base/strings.hpp"

#include <algorithm>
#include <cstdlib>
#include <mutex>
#include <sys/stat.h>
#include <syslog.h>
#include <unistd.h>

#include <spdlog/sinks/base_sink.h>
#include <spdlog/spdlog.h>

namespace segmentd::log {
namespace {

struct Priority {
    const char* name;
    spdlog::level::level_enum lowest_shown;
};

// Each priority's index is its number in syslog.
constexpr Priority priorities[] = {
    {"emerg", spdlog::level::off}, {"alert", spdlog::level::off},    {"crit", spdlog::level::critical},
    {"err", spdlog::level::err},   {"warning", spdlog::level::warn}, {"notice", spdlog::level::warn},
    {"info", spdlog::level::info}, {"debug", spdlog::level::debug},
};
const Priority* chosen_priority = &priorities[LOG_INFO];

// JOURNAL_STREAM alone is no proof: a terminal started by systemd passes it on.
bool stderr_is_journal() {
    const char* stream = std::getenv("JOURNAL_STREAM");
    struct stat status {};
    return stream != nullptr && fstat(STDERR_FILENO, &status) == 0 &&
           fmt::format("{}:{}", status.st_dev, status.st_ino) == stream;
}

// Not spdlog's systemd sink: the journal's own protocol finds the unit through the sender's pid, and so loses a last
// message before exit.
class StderrSink final : public spdlog::sinks::base_sink<std::mutex> {
    void sink_it_(const spdlog::details::log_msg& message) override {
        constexpr int syslog_numbers[] = {LOG_DEBUG, LOG_DEBUG, LOG_INFO, LOG_WARNING, LOG_ERR, LOG_CRIT};
        const std::string prefix =
            journal_ ? fmt::format("<{}>", syslog_numbers[message.level])
                     : fmt::format("{}: {}: ", identifier, spdlog::level::to_string_view(message.level));
        std::fputs((prefix + printable({message.payload.data(), message.payload.size()}) + '\n').c_str(), stderr);
    }
    void flush_() override {}

    bool journal_ = stderr_is_journal();
};

} // namespace

void open() {
    spdlog::set_default_logger(std::make_shared<spdlog::logger>(identifier, std::make_shared<StderrSink>()));
}

const char* target() {
    return stderr_is_journal() ? "journal" : "console";
}

std::vector<std::string> level_names() {
    std::vector<std::string> names;
    for (const Priority& priority : priorities)
        names.emplace_back(priority.name);
    return names;
}

const char* level_name() {
    return chosen_priority->name;
}

void set_level(std::string_view name) {
    const auto* found = std::ranges::find(priorities, name, &Priority::name);
    if (found == std::end(priorities))
        throw std::invalid_argument(
            fmt::format("there is no log level {}; allowed are {}", quote(name), join(level_names())));
    chosen_priority = found;
    spdlog::set_level(found->lowest_shown);
}

} // namespace segmentd::log
