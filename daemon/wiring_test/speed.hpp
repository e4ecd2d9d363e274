#pragma once

#include "wiring_test/subject.hpp"

namespace segmentd::wiring_test {

/// What scanning a display takes of the host, and gives.
struct Scan {
    double load = 0; // of one core
    unsigned passes_a_second = 0;
};

/// The engine's own plan for a host-scanned display, on a host with this write time.
Scan scan_at(const engine::ChannelSetup& setup, Duration write);

/// What was measured. Each is missing where the display has no such thing, or did not answer.
struct Speed {
    std::optional<Duration> write;
    std::optional<Duration> picture; // to send a whole one, to a chip that scans by itself
    std::optional<Scan> scan;
};

/// "1.2 µs" or "15 ms".
std::string describe_duration(Duration duration);

/// Says what the speed means for this display, in whole sentences.
std::string judge_speed(const Subject& subject, const Speed& speed);

} // namespace segmentd::wiring_test
