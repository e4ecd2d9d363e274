#include "json_output.hpp"

#include <fmt/core.h>

namespace segmentd::ctl {

Json summary_of(const DisplayInfo& display) {
    return {{"name", display.name},
            {"chip", display.chip},
            {"state", display.state},
            {"brightness", display.brightness},
            {"text", display.text}};
}

void print_json(const Json& json) {
    fmt::print("{}\n", json.dump(2, ' ', true));
}

} // namespace segmentd::ctl
