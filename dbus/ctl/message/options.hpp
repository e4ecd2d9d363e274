#pragma once

#include "command.hpp"

namespace segmentd::ctl {

/// The options of a command whose messages have one of these keys as their content. With none, those that suit any.
std::vector<Option> message_options(const std::vector<std::string>& contents = {});
/// message_options() without those that are only for pages.
std::vector<Option> notification_options(const std::vector<std::string>& contents);

/// Refuses an option for notifications without --notify, and one for pages with it.
void check_message_options(const Invocation& invocation);

/// An error of the daemon's, with the options that were typed in place of the keys which they set.
std::string with_option_names(std::string error, const Invocation& invocation);

} // namespace segmentd::ctl
