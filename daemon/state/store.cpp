#include "state/store.hpp"

#include "state/state_format.hpp"
#include "system/files.hpp"
#include "system/log.hpp"

#include <cstdlib>

namespace segmentd::state {

Store::Store() {
    // systemd separates several directories with colons.
    if (const char* directories = std::getenv("RUNTIME_DIRECTORY"))
        directory_ = std::string_view{directories}.substr(0, std::string_view{directories}.find(':'));
}

display::Display Store::resume(const config::DisplayConfig& config, display::Now now) const {
    const std::string path = state_path(config.name);
    try {
        if (const auto bytes = enabled() ? read_file(path, max_file_bytes) : std::nullopt)
            return state::resume(config, deserialize(*bytes, path, now.steady), now);
    } catch (const std::exception& error) {
        log::warning("{}: ignoring damaged saved state: {}", config.name, error.what());
    }
    return state::resume(config, std::nullopt, now);
}

void Store::save(const std::string& name, const SavedState& state) {
    write(state_path(name), serialize(state));
}

void Store::forget(const std::string& name) const {
    if (enabled())
        unlink(state_path(name).c_str());
}

void Store::save_running_config(std::string_view bytes) {
    write(config_path(), bytes);
}

std::string Store::running_config() const {
    return enabled() && access(config_path().c_str(), F_OK) == 0 ? config_path() : "";
}

void Store::write(const std::string& path, std::string_view contents) {
    if (!enabled())
        return;
    try {
        replace_file(path, contents);
        failing_ = false;
    } catch (const std::system_error& error) {
        if (!std::exchange(failing_, true))
            log::warning("{}; what is showing will not survive a restart", error.what());
    }
}

} // namespace segmentd::state
