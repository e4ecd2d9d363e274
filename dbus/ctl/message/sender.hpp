#pragma once

#include "command.hpp"

namespace segmentd::ctl {

/// Shows a message whose content has this key, in the way that the options ask for. The content is the command's second
/// argument, or `fallback`, or with "-" each line of standard input.
void show_content(Client& client, const Invocation& invocation, const std::string& key,
                  Value (*parse)(const std::string&), const std::string& fallback = "");

} // namespace segmentd::ctl
