#pragma once

#include "command.hpp"

#include <functional>

namespace segmentd::ctl {

/// Gives `set` the level that was typed, or with "-" each line of standard input, and then waits for the wire. The
/// display is read afresh for each, since a level may be a step from the present one.
void for_each_level(Client& client, const Invocation& invocation, const std::string& typed,
                    const std::function<void(const DisplayInfo&, const std::string& level)>& set);

} // namespace segmentd::ctl
