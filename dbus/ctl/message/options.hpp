#pragma once

#include "command.hpp"

namespace segmentd::ctl {

/// The options of a command whose messages have this key as their content. With none, those that suit any content.
std::vector<Option> message_options(std::string_view content = "");

/// An error of the daemon's, with the options that were typed in place of the keys which they set.
std::string with_option_names(std::string error, const Invocation& invocation);

} // namespace segmentd::ctl
