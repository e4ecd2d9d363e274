#pragma once

#include "message/message.hpp"

namespace segmentd::ctl {

/// For a notification that has just been sent: says so if nobody can see it, since the command succeeds all the same.
void note_if_invisible(Client& client, const DisplayInfo& display, const Message& notification);

} // namespace segmentd::ctl
