#pragma once

#include "wiring_test/speed.hpp"

namespace segmentd::wiring_test {

/// What the test has found so far.
struct Report {
    Speed speed;
    std::vector<std::string> findings;
    std::string result;
};

struct Host {
    std::string board;
    std::string kernel;
    std::string libgpiod;
};

/// The lines to paste into a bug report.
std::vector<std::string> format_report(const Host& host, const Subject& subject, const Report& report);

} // namespace segmentd::wiring_test
