#pragma once

#include "sim/tap.hpp"

#include <fstream>

namespace segmentd::sim {

/// Writes edges as a value change dump, for PulseView, GTKWave or sigrok-cli.
class VcdWriter {
public:
    /// The format wants every signal declared first. Throws std::system_error.
    VcdWriter(const std::string& path, const std::vector<std::string>& signals, Time start);
    ~VcdWriter();

    /// Does nothing for a signal that was not declared.
    void connect(const std::string& signal, unsigned line);
    void feed(const Edge& edge);
    /// Returns false if anything could not be written.
    bool flush();

private:
    struct Line {
        char level = 'x';
        std::vector<std::string> codes;
    };

    std::ofstream file_;
    Time start_;
    std::int64_t tick_ = 0;
    std::map<std::string, std::string> codes_;
    std::map<unsigned, Line> lines_;
};

} // namespace segmentd::sim
