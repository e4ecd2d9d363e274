#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace segmentd {

inline constexpr int exit_bad_option = 2;

struct Options {
    std::string config;
    std::string trace;
    std::string log_level = "info";
    std::optional<std::string> test_wiring; // the display's name
    std::vector<std::string> faults;        // to inject for that test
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
