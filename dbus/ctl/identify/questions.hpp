#pragma once

#include "client/client.hpp"

namespace segmentd::ctl {

// Each asks on standard error, so that the lines of configuration which it prints can be redirected. Unless `fresh` is
// set, it carries on from the answers of a run that stopped early.

void identify_leds(Client& client, const DisplayInfo& display, bool fresh);
void identify_keys(Client& client, const DisplayInfo& display, bool fresh);
void identify_matrix(Client& client, const DisplayInfo& display);

} // namespace segmentd::ctl
