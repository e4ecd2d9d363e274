#pragma once

#include "state/saved_state.hpp"

namespace segmentd::state {

/// The files in $RUNTIME_DIRECTORY. Without that variable nothing is kept. Trouble here is logged, never fatal.
class Store {
public:
    Store();

    bool enabled() const { return !directory_.empty(); }

    /// The display as it was saved, or else as it is configured.
    display::Display resume(const config::DisplayConfig& config, display::Now now) const;
    void save(const std::string& name, const SavedState& state);
    void forget(const std::string& name) const;

    /// After a crash, --blank must drive the pins that were in use, whatever the file in /etc says by then.
    void save_running_config(std::string_view bytes);
    /// Its path, or "" if there is none.
    std::string running_config() const;
    /// A file for noting that the time has been synchronised, or "".
    std::string time_sync_path() const { return enabled() ? directory_ + "/time-synced" : ""; }

private:
    std::string state_path(const std::string& name) const { return directory_ + '/' + name + ".state"; }
    std::string config_path() const { return directory_ + "/running.toml"; }
    void write(const std::string& path, std::string_view contents);

    std::string directory_;
    bool failing_ = false;
};

} // namespace segmentd::state
