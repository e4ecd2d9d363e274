#pragma once

#include "state/state_format.hpp"

#include <set>

namespace segmentd::state {

/// The files in $RUNTIME_DIRECTORY. Without that variable nothing is kept. Trouble with a file is only logged.
class Store {
public:
    Store();

    bool enabled() const { return !directory_.empty(); }

    bool has_state(const std::string& name) const;
    /// The display as it was saved, or else as it is configured. Throws if there is too little memory to read it.
    display::Display resume(const config::DisplayConfig& config, Now now) const;
    /// Each of these returns false if it could not. It then leaves no older file, which would come back later.
    bool save(const config::DisplayConfig& config, const display::Display& display);
    /// After a crash, --blank must drive the pins that were in use, whatever the file in /etc says by then.
    bool save_running_config(std::string_view bytes);
    /// Removes the files of all other displays.
    void keep_only(const config::Config& config);

    /// The path of the running configuration, or "" if there is none.
    std::string running_config() const;
    /// A file for noting that the time has been synchronised, or "".
    std::string time_sync_path() const { return enabled() ? directory_ + "/time-synced" : ""; }

private:
    std::string state_path(const std::string& name) const { return directory_ + '/' + name + ".state"; }
    std::string config_path() const { return directory_ + "/running.toml"; }
    std::string part_path(const std::string& name, const std::string& digest) const;
    std::optional<std::vector<std::string>> write_files(const std::string& name, const Files& files,
                                                        const std::vector<std::string>& parts_there);
    void note_failure(const std::string& owner, const std::string& cause);
    bool write(const std::string& owner, const std::string& path, std::string_view contents);
    void remove_files(const std::function<bool(const std::string& name, const std::string& path)>& chosen) const;

    std::string directory_;
    std::map<std::string, std::vector<std::string>> parts_; // the paths that each display is known to have, in order
    std::set<std::string> failing_;                         // displays, and "" for the configuration
};

} // namespace segmentd::state
