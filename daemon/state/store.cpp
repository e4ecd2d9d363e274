#include "state/store.hpp"

#include "base/strings.hpp"
#include "system/files.hpp"

#include <algorithm>
#include <cstdlib>
#include <filesystem>

#include <spdlog/spdlog.h>

namespace segmentd::state {
namespace {

/// Someone who runs the daemon by hand may name a directory that has other things in it.
bool is_display_file(const std::string& path, std::string_view name) {
    if (name.ends_with(".new"))
        name.remove_suffix(4);
    const std::vector<std::string> parts = split_at(std::string{name}, '.');
    if (parts.size() == 3 && parts[2] == "part")
        return parts[1].size() == 16 && parts[1].find_first_not_of("0123456789abcdef") == std::string::npos;
    try {
        constexpr std::string_view first_words = "version = ";
        return parts.size() == 2 && parts[1] == "state" &&
               read_file(path, first_words.size()).value_or("").starts_with(first_words);
    } catch (const std::system_error&) {
        return false;
    }
}

} // namespace

Store::Store() {
    // systemd separates several directories with colons.
    if (const char* directories = std::getenv("RUNTIME_DIRECTORY"))
        directory_ = std::string_view{directories}.substr(0, std::string_view{directories}.find(':'));
}

std::string Store::part_path(const std::string& name, const std::string& digest) const {
    return directory_ + '/' + name + '.' + digest + ".part";
}

bool Store::has_state(const std::string& name) const {
    return enabled() && access(state_path(name).c_str(), F_OK) == 0;
}

display::Display Store::resume(const config::DisplayConfig& config, Now now) const {
    const auto read_part = [&](const std::string& digest) {
        auto bytes = read_file(part_path(config.name, digest), max_file_bytes);
        if (!bytes)
            throw std::runtime_error(part_path(config.name, digest) + " is missing");
        return std::move(*bytes);
    };
    const Origin origin{state_path(config.name), now.steady, steady_time_of(Time{}).time_since_epoch(), read_part};
    std::optional<display::Display> display;
    try {
        if (const auto bytes = enabled() ? read_file(origin.file, max_file_bytes) : std::nullopt)
            display = state::resume(config, deserialize(*bytes, origin), now);
    } catch (const std::bad_alloc&) {
        throw std::runtime_error(fmt::format("{}: there is too little memory to read {}, which is left as it is; raise "
                                             "the limit on memory, or remove the file",
                                             config.name, printable(origin.file)));
    } catch (const std::exception& error) {
        spdlog::warn("{}: ignoring damaged saved state: {}", config.name, error.what());
    }
    if (!display)
        display = state::resume(config, std::nullopt, now);
    if (access(time_sync_path().c_str(), F_OK) == 0)
        display->messages().set_time_synced();
    return std::move(*display);
}

// New parts go first and old ones last, so that a crash at any point leaves a state that is whole.
bool Store::save(const config::DisplayConfig& config, const display::Display& display) {
    if (!enabled())
        return true;
    const bool is_first = !parts_.contains(config.name);
    const std::vector<std::string> parts_before = parts_[config.name];
    std::optional<std::vector<std::string>> written;
    try {
        written = write_files(config.name, serialize(display, config.initial), parts_before);
    } catch (const std::bad_alloc&) {
        note_failure(config.name, "there is too little memory to save " + config.name);
    }
    if (!written)
        unlink(state_path(config.name).c_str());

    const std::vector<std::string> parts = written.value_or(std::vector<std::string>{});
    parts_[config.name] = parts;
    const auto is_unused_part = [&](const std::string& name, const std::string& path) {
        return name == config.name && path.ends_with(".part") && !std::ranges::binary_search(parts, path);
    };
    if (is_first || !written || parts != parts_before)
        remove_files(is_unused_part);
    return written.has_value();
}

/// Returns the paths of the parts, in order, or nothing if a file could not be written.
std::optional<std::vector<std::string>> Store::write_files(const std::string& name, const Files& files,
                                                           const std::vector<std::string>& parts_there) {
    std::vector<std::string> parts;
    for (const auto& [digest, contents] : files.parts) {
        parts.push_back(part_path(name, digest));
        if (std::ranges::binary_search(parts_there, parts.back()))
            continue;
        if (!write(name, parts.back(), contents()))
            return std::nullopt;
    }
    if (!write(name, state_path(name), files.state))
        return std::nullopt;
    return parts;
}

bool Store::save_running_config(std::string_view bytes) {
    if (!enabled())
        return true;
    const bool saved = write("", config_path(), bytes);
    if (!saved)
        unlink(config_path().c_str());
    return saved;
}

void Store::keep_only(const config::Config& config) {
    const auto is_gone = [&](const std::string& name) {
        return std::ranges::find(config.displays, name, &config::DisplayConfig::name) == config.displays.end();
    };
    std::erase_if(parts_, [&](const auto& display) { return is_gone(display.first); });
    std::erase_if(failing_, [&](const std::string& owner) { return !owner.empty() && is_gone(owner); });
    remove_files(
        [&](const std::string& name, const std::string& path) { return is_gone(name) || path.ends_with(".new"); });
}

void Store::remove_files(const std::function<bool(const std::string& name, const std::string& path)>& chosen) const {
    std::error_code error;
    for (std::filesystem::directory_iterator file{directory_, error}; file != end(file); file.increment(error)) {
        const std::string name = file->path().filename();
        const std::string path = directory_ + '/' + name;
        if (chosen(name.substr(0, name.find('.')), path) && is_display_file(path, name))
            unlink(path.c_str());
    }
}

std::string Store::running_config() const {
    return enabled() && access(config_path().c_str(), F_OK) == 0 ? config_path() : "";
}

void Store::note_failure(const std::string& owner, const std::string& cause) {
    if (failing_.empty())
        spdlog::warn("{}; until that works again, what is showing will not survive a restart", cause);
    failing_.insert(owner);
}

bool Store::write(const std::string& owner, const std::string& path, std::string_view contents) {
    try {
        replace_file(path, contents);
    } catch (const std::system_error& error) {
        note_failure(owner, error.what());
        return false;
    }
    if (path.ends_with(".part") || !failing_.contains(owner))
        return true;
    failing_.erase(owner);
    if (failing_.empty())
        spdlog::info("saving works again");
    return true;
}

} // namespace segmentd::state
