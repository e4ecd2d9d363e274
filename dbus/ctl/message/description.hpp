#pragma once

#include "client/display_info.hpp"

namespace segmentd::ctl {

/// As: "date" in time: clock "%d.%m", hold-ms 5000
std::string describe_page(const DisplayInfo& display, const Dictionary& keys);
/// As: countdown-ms 300000, tag "tea" (paused, 4:32 left)
std::string describe_notification(const DisplayInfo& display, std::uint32_t id, const Dictionary& keys);

} // namespace segmentd::ctl
