#pragma once

#include "sdbus.hpp"

namespace segmentd::bus {

/// org.freedesktop.LogControl1, which `systemctl service-log-level` uses. At the debug level it logs every call.
class LogControlObject {
public:
    explicit LogControlObject(sd_bus* bus);

private:
    SlotHandle slot_;
    SlotHandle call_filter_;
};

} // namespace segmentd::bus
