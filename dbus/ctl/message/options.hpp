#pragma once

#include "command.hpp"

namespace segmentd::ctl {

/// The options that say how a message is shown.
std::vector<Option> message_options();

} // namespace segmentd::ctl
