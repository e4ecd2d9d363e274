#pragma once

#include "config/config.hpp"

namespace segmentd::config {

/// Where the configuration comes from, at start and at every reload.
class Source {
public:
    struct Loaded {
        std::string bytes;
        Config config;
    };

    /// With no `path`: one display of each chip when simulating, and otherwise the default file, if there is one.
    Source(std::string path, bool simulate);

    /// Throws Error.
    Loaded load() const;
    /// Throws Error if this machine lacks the CPU. At start that is only a warning, so that a card works in any board.
    void check_cpu(const Config& config) const;
    const std::string& name() const { return name_; }

private:
    enum class Kind { given_file, default_file, built_in };

    Kind kind_ = Kind::given_file;
    std::string name_;
};

} // namespace segmentd::config
