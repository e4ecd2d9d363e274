#pragma once

#include <string>
#include <variant>

namespace segmentd {

inline constexpr int exit_bad_option = 2;

struct Options {
    std::string config;
    std::string trace;
    std::string log_level = "info";
    bool user = false;
    bool simulate = false;
    bool check = false;
    bool list_chips = false;
    bool explain = false;
    bool blank = false;
    bool except_kept = false;
};

/// The options, or the code to exit with after help, the version or a usage error has been printed.
std::variant<Options, int> parse_options(int argc, char** argv);

} // namespace segmentd
