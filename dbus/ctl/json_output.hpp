#pragma once

#include "client/value_json.hpp"

#include <nlohmann/json.hpp>

namespace segmentd::ctl {

using Json = nlohmann::ordered_json;

/// What list prints about a display, and status adds to.
Json summary_of(const DisplayInfo& display);

/// In ASCII only, so that no caller's text can steer the terminal.
void print_json(const Json& json);

} // namespace segmentd::ctl
