#include "bus/log_control_object.hpp"

#include "base/strings.hpp"
#include "bus/handlers.hpp"
#include "names.hpp"
#include "system/log.hpp"

#include <spdlog/spdlog.h>

namespace segmentd::bus {
namespace {

void get_log_level(sd_bus_message* reply) {
    append(reply, "s", log::level_name());
}

void put_log_level(sd_bus_message* value) {
    try {
        log::set_level(read_basic<const char*>(value, 's'));
    } catch (const std::invalid_argument& error) {
        throw BusError(SD_BUS_ERROR_INVALID_ARGS, error.what());
    }
}

void get_log_target(sd_bus_message* reply) {
    append(reply, "s", log::target());
}

void put_log_target(sd_bus_message* value) {
    const std::string_view target = read_basic<const char*>(value, 's');
    if (target != log::target())
        throw BusError(SD_BUS_ERROR_NOT_SUPPORTED,
                       fmt::format("the log cannot go to {}; it always goes to standard error, which is the {}",
                                   quote(target), log::target()));
}

void get_syslog_identifier(sd_bus_message* reply) {
    append(reply, "s", log::identifier);
}

// Not open_to_policy, so sd-bus too refuses a change from all but root and the daemon's own user.
const sd_bus_vtable log_control_vtable[] = {
    SD_BUS_VTABLE_START(0),
    SD_BUS_WRITABLE_PROPERTY("LogLevel", "s", property<get_log_level>, property<put_log_level>, 0, 0),
    SD_BUS_WRITABLE_PROPERTY("LogTarget", "s", property<get_log_target>, property<put_log_target>, 0, 0),
    SD_BUS_PROPERTY("SyslogIdentifier", "s", property<get_syslog_identifier>, 0, 0),
    SD_BUS_VTABLE_END,
};

std::string describe_caller(sd_bus_message* call) {
    const char* sender = sd_bus_message_get_sender(call);
    std::string caller = sender != nullptr ? sender : "a peer";
    sd_bus_creds* found = nullptr;
    if (sd_bus_query_sender_creds(call, SD_BUS_CREDS_PID | SD_BUS_CREDS_EUID, &found) < 0)
        return caller; // it has already left
    const Handle<sd_bus_creds, sd_bus_creds_unref> credentials{found};
    pid_t process = 0;
    uid_t user = 0;
    if (sd_bus_creds_get_pid(found, &process) >= 0 && sd_bus_creds_get_euid(found, &user) >= 0)
        caller += fmt::format(" (pid {}, uid {})", process, user);
    return caller;
}

// The arguments are never logged, since they may be a message or a key.
void log_call(sd_bus_message* message) {
    if (spdlog::should_log(spdlog::level::debug) && sd_bus_message_is_method_call(message, nullptr, nullptr) > 0)
        spdlog::debug("{} calls {} on {}", describe_caller(message), sd_bus_message_get_member(message),
                      sd_bus_message_get_path(message));
}

} // namespace

LogControlObject::LogControlObject(sd_bus* bus)
    : slot_(publish(bus, log_control_path, log_control_interface, log_control_vtable, nullptr)),
      call_filter_(acquire<SlotHandle>("cannot watch the bus", [&](auto slot) {
          return sd_bus_add_filter(bus, slot, observer<log_call>, nullptr);
      })) {}

} // namespace segmentd::bus
